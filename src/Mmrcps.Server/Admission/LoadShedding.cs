using Google.Protobuf;
using Google.Protobuf.Reflection;
using Mmrcps.V1;

namespace Mmrcps.Server.Admission;

/// <summary>
/// Tells, without parsing the project, that a solve will not be instant. Under overload most calls are refused, and
/// parsing each one first would take the processors from the calls that were accepted.
/// </summary>
internal static class LoadShedding
{
    /// <summary>An instant request is seldom a large one. As JSON it is about three times the size.</summary>
    public static bool IsTooLargeToBeInstant(long? length, bool isGrpc) =>
        length > (isGrpc ? 1 : 3) * RequestBody.Large;

    /// <summary>Parses only the request's options. Any method but the rules is never instant.</summary>
    public static bool AsksForMoreThanRules(ArraySegment<byte> request, MessageDescriptor type)
    {
        var optionsField = type.FindFieldByName("options").FieldNumber;
        var options = new SolveOptions();
        using var input = new CodedInputStream(request.Array, request.Offset, request.Count);
        try
        {
            while (input.ReadTag() is not 0 and var tag)
            {
                if (tag == WireFormat.MakeTag(optionsField, WireFormat.WireType.LengthDelimited))
                {
                    input.ReadMessage(options);
                }
                else
                {
                    input.SkipLastField();
                }
            }
        }
        catch (InvalidProtocolBufferException)
        {
            return false;
        }

        return options is { Rule: null, Method: not Method.Rules };
    }
}
