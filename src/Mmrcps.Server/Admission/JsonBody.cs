using Google.Protobuf;
using Google.Protobuf.Reflection;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Json;
using Mmrcps.Formats.Text;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Admission;

/// <summary>
/// A request in JSON. Transcoding would ignore a misspelt field, and so solve a different project from the one that was
/// meant. So the reader of project files checks the body first, and reports every fault.
/// </summary>
internal static class JsonBody
{
    private static readonly byte[] Empty = "{}"u8.ToArray();

    /// <summary>
    /// The body's length, if it is stated. Any content type but JSON is refused, which keeps out other sites' forms: a
    /// form always names a content type, and cannot name this one.
    /// </summary>
    public static long? Length(HttpRequest request) => request.ContentType is null || request.HasJsonContentType()
        ? request.ContentLength
        : throw RpcErrors.Of(ErrorReason.UnreadableRequest, "Send the request with 'content-type: application/json'.");

    public static async ValueTask<ArraySegment<byte>> ReadAsync(
        HttpRequest request, long? length, Action<long> reserve, CancellationToken cancellation) => length is { } known
        ? await RequestBody.ReadAsync(request, [], (int)known, cancellation)
        : await RequestBody.ReadToEndAsync(request.Body, offset: 0, reserve, cancellation);

    /// <summary>
    /// Checks the message, and makes it the request's body again, in the strict form that transcoding reads.
    /// </summary>
    public static void Restore(HttpRequest request, ReadOnlyMemory<byte> body, MessageDescriptor type)
    {
        var (message, remarks) = (type.Parser.ParseFrom(ByteString.Empty), new Remarks());
        var cancel = request.HttpContext.RequestAborted;
        try
        {
            var source = SourceText.Decode(body.IsEmpty ? Empty : body, null);
            new MessageReader(source, "", remarks, cancel).Read(message);
            remarks.ThrowIfFaulty();
        }
        catch (InvalidFileException invalid)
        {
            throw RpcErrors.Invalid([.. invalid.Faults.Select(ToFault)], request);
        }

        using var strict = new MemoryStream(body.Length);
        using (var writer = new StreamWriter(new MeteredStream(strict, _ => cancel.ThrowIfCancellationRequested())))
        {
            JsonFormatter.Default.Format(message, writer);
        }

        RequestBody.Replace(request, strict.GetBuffer().AsMemory(0, (int)strict.Length));
        (request.ContentLength, request.ContentType) = (strict.Length, "application/json");
    }

    private static Fault ToFault(Remark remark) =>
        new(remark.Path, remark.Location == default ? remark.Message : $"{remark.Message} ({remark.Location})");
}
