using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Json;
using Mmrcps.Formats.Text;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Calls;

namespace Mmrcps.Server.Admission;

/// <summary>
/// A request in JSON. Transcoding would ignore a misspelt field, and so solve another project than was meant. The
/// reader of project files parses the body instead, and finds every fault.
/// </summary>
internal static class JsonBody
{
    private static readonly byte[] Empty = "{}"u8.ToArray();

    /// <summary>Another site's form always names a content type, and cannot name this one.</summary>
    public static long? Length(HttpRequest request) => request.ContentType is null || request.HasJsonContentType()
        ? request.ContentLength
        : throw Errors.Of(StatusCode.InvalidArgument, "Send the request with 'content-type: application/json'.");

    /// <summary>Parses the message, and leaves an empty one in its place.</summary>
    public static IMessage Parse(HttpRequest request, ReadOnlyMemory<byte> body, MessageDescriptor type)
    {
        var (message, remarks) = (type.Parser.ParseFrom(ByteString.Empty), new Remarks());
        try
        {
            new MessageReader(SourceText.Decode(body.IsEmpty ? Empty : body, null), "", remarks).Read(message);
            remarks.ThrowIfFaulty();
        }
        catch (InvalidFileException invalid)
        {
            throw Errors.Invalid([.. invalid.Faults.Select(ToFault)], request);
        }

        request.Body = new MemoryStream(Empty);
        (request.ContentLength, request.ContentType) = (Empty.Length, "application/json");
        return message;
    }

    private static Fault ToFault(Remark remark) =>
        new(remark.Path, remark.Location == default ? remark.Message : $"{remark.Message} ({remark.Location})");
}
