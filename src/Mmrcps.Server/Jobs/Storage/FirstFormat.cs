using Google.Protobuf;
using Google.Protobuf.Reflection;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs.Storage;

/// <summary>
/// Version 1 of a stored job, which the released servers read. They drop whatever they do not know, from a request and
/// from a record that they write again.
/// </summary>
internal static class FirstFormat
{
    private static readonly Lazy<Schema> Request = new(ReadReleasedContract);

    /// <summary>Whether a released replica would run this job as it was meant, and lose nothing of it.</summary>
    public static bool CanStore(JobRecord record, byte[] request) =>
        record is { IsSolve: true, Labels: null, ParentId: null, FileName: null } && Request.Value.Understands(request);

    private static Schema ReadReleasedContract()
    {
        using var stream = typeof(FirstFormat).Assembly.GetManifestResourceStream("released-contract")!;
        var files = FileDescriptorSet.Parser.ParseFrom(stream).File.Select(file => file.ToByteString());
        return Schema.Of(FileDescriptor.BuildFromByteStrings(files).SelectMany(file => file.MessageTypes)
            .Single(type => type.FullName == SolveRequest.Descriptor.FullName));
    }
}
