using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Text;

namespace Mmrcps.Formats;

/// <summary>A file whose format is known: by its content if that is plain, and else by its extension.</summary>
internal sealed class SourceFile
{
    private readonly ReadOnlyMemory<byte> file;
    private readonly SourceText? text;

    public SourceFile(ReadOnlyMemory<byte> file, string fileName, ReadOptions options)
    {
        FileLimits.CheckSize(file.Length);
        this.file = file;
        if (XlsxInput.Recognises(file.Span))
        {
            Format = FileFormat.Xlsx;
            return;
        }

        text = SourceText.Decode(file, options.Encoding);
        var start = text.Bytes.Span.TrimStart(" \t\r\n"u8);
        start = start[..Math.Min(start.Length, 4096)];
        if (start.IsEmpty)
            throw new InvalidFileException(default, "The file is empty.");
        if (!text.IsValid && start.Contains((byte)0))
            throw new InvalidFileException(default, "This is not a JSON, CSV, xlsx or PSPLIB file.");

        Format = FileFormats.FromExtension(fileName) is { } named and not FileFormat.Xlsx ? named
            : start is [(byte)'{' or (byte)'[', ..] or [(byte)'/', (byte)'/' or (byte)'*', ..] ? FileFormat.Json
            : start.IndexOf("supersource"u8) >= 0 ? FileFormat.Psplib
            : FileFormat.Csv;
    }

    public FileFormat Format { get; }

    public SourceText Text => text ?? throw new InvalidOperationException("A workbook is not text.");

    public List<Sheet> Sheets() => Format == FileFormat.Xlsx
        ? XlsxInput.Read(file)
        : [CsvInput.Read(Text, row => (TableKind.InProject(row) ?? TableKind.InResult(row)) is not null)];
}
