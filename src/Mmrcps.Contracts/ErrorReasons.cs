using Google.Protobuf.Reflection;
using Mmrcps.V1;

namespace Mmrcps;

/// <summary>How an <see cref="ErrorReason"/> is written in a <c>google.rpc.ErrorInfo</c>.</summary>
internal static class ErrorReasons
{
    public const string Domain = "mmrcps";

    private const string Prefix = "ERROR_REASON_";

    private static readonly EnumDescriptor Values =
        ErrorReflection.Descriptor.FindTypeByName<EnumDescriptor>(nameof(ErrorReason));

    public static string NameOf(ErrorReason reason) => Values.FindValueByNumber((int)reason).Name[Prefix.Length..];

    /// <summary>Unspecified if the name is not known.</summary>
    public static ErrorReason Parse(string name) => (ErrorReason)(Values.FindValueByName(Prefix + name)?.Number ?? 0);
}
