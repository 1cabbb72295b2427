using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Mmrcps.Formats;
using Mmrcps.Formats.Json;
using Mmrcps.Formats.Text;
using Mmrcps.Planning;
using Mmrcps.Server.Calls;

namespace Mmrcps.Server.Admission;

/// <summary>
/// A request in JSON. Transcoding would ignore a misspelt field, and so solve another project than was meant. The
/// reader of project files parses the body instead, and transcoding sees an empty one and binds only the route.
/// </summary>
internal static class JsonBody
{
    private static readonly byte[] Empty = "{}"u8.ToArray();

    /// <summary>Another site's form cannot send this content type, so it is demanded even with no body.</summary>
    public static long? Length(HttpRequest request) => request.HasJsonContentType()
        ? request.ContentLength
        : throw Errors.Of(StatusCode.InvalidArgument, "Send the request with 'content-type: application/json'.");

    public static void Parse(HttpRequest request, ReadOnlyMemory<byte> body, MessageDescriptor type)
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

        request.HttpContext.Features.Set(message);
        (request.Body, request.ContentLength, request.ContentType) = (new MemoryStream(Empty), Empty.Length, "application/json");
    }

    /// <summary>The request to give the handler: what was parsed here, if anything, with the fields of the route.</summary>
    public static T Take<T>(ServerCallContext call, T bound)
        where T : class
    {
        if (call.GetHttpContext().Features.Get<IMessage>() is not { } parsed)
        {
            return bound;
        }

        parsed.MergeFrom(((IMessage)bound).ToByteString());
        return (T)parsed;
    }

    private static Fault ToFault(Remark remark) =>
        new(remark.Path, remark.Location == default ? remark.Message : $"{remark.Message} ({remark.Location})");
}
