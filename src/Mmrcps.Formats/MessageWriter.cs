using Google.Protobuf;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Json;

namespace Mmrcps.Formats;

internal static class MessageWriter
{
    /// <summary>Writes a message as JSON, or its sheets as a workbook, or the first of them as CSV.</summary>
    public static void Write(IMessage message, Func<IEnumerable<OutputSheet>> sheets, FileFormat format, Stream stream)
    {
        switch (format)
        {
            case FileFormat.Json:
                JsonFile.Write(message, stream);
                break;
            case FileFormat.Csv:
                CsvOutput.Write(sheets().First(), stream);
                break;
            case FileFormat.Xlsx:
                XlsxOutput.Write(sheets(), stream);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format), format, "It is not one of these three.");
        }
    }
}
