using Google.Protobuf;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Json;

namespace Mmrcps.Formats;

internal static class MessageWriter
{
    /// <summary>Writes a message as JSON, or its sheets as a workbook, or the first of them as CSV.</summary>
    public static void Write(
        IMessage message, Func<IEnumerable<OutputSheet>> sheets, FileFormat format, Stream stream,
        CancellationToken cancellation)
    {
        switch (format)
        {
            case FileFormat.Json:
                JsonFile.Write(message, new MeteredStream(stream, _ => cancellation.ThrowIfCancellationRequested()));
                break;
            case FileFormat.Csv:
                CsvOutput.Write(Cancellable(sheets().First()), stream);
                break;
            case FileFormat.Xlsx:
                XlsxOutput.Write(sheets().Select(Cancellable), stream);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format), format, "It must be JSON, CSV or xlsx.");
        }

        OutputSheet Cancellable(OutputSheet sheet) => sheet with
        {
            Rows = sheet.Rows.Select(row =>
            {
                cancellation.ThrowIfCancellationRequested();
                return row;
            }),
        };
    }
}
