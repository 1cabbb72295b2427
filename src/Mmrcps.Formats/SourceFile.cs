using System.Text;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Psplib;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Text;

namespace Mmrcps.Formats;

/// <summary>A file whose format is known: by its first bytes, or else by its extension or its text.</summary>
internal sealed class SourceFile
{
    private readonly ReadOnlyMemory<byte> file;
    private readonly ReadOptions options;
    private readonly SourceText? text;

    public SourceFile(ReadOnlyMemory<byte> file, string fileName, ReadOptions options)
    {
        FileLimits.CheckSize(file.Length);
        (this.file, this.options) = (file, options);
        if (OtherFormats.Of(file.Span, fileName) is { } refusal)
            throw refusal;
        if (ByContent(file.Span) is { } format)
        {
            Format = format;
            return;
        }

        text = SourceText.Decode(file, options.Encoding);
        var start = text.Bytes.Span.TrimStart(" \t\r\n"u8);
        start = start[..Math.Min(start.Length, 4096)];
        if (start.IsEmpty)
            throw new InvalidFileException(default, "The file is empty.");
        if (!text.IsValid && start.Contains((byte)0))
        {
            throw new InvalidFileException(
                default, "This is not a JSON, CSV, xlsx, XER, MS Project XML or PSPLIB file.");
        }

        if (FileFormats.FromExtension(fileName) is FileFormat.Xer)
        {
            throw new InvalidFileException(
                new Location(1), "An XER file starts with ERMHDR. Export it from Primavera again.");
        }

        Format = OfText(start, FileFormats.FromExtension(fileName));
    }

    public FileFormat Format { get; }

    public SourceText Text => text ?? throw new InvalidOperationException("A workbook is not text.");

    public List<Sheet> Sheets() => Format == FileFormat.Xlsx
        ? XlsxInput.Read(file, options.Cancellation)
        : [CsvInput.Read(Text, SheetLayout.IsHeader(options), options.Cancellation)];

    /// <summary>The formats that a file's first bytes show, and whose readers decode their own text.</summary>
    public static FileFormat? ByContent(ReadOnlySpan<byte> file)
    {
        if (XlsxInput.Recognises(file))
            return FileFormat.Xlsx;

        // Keeping only the printable bytes gets past a byte-order mark, spaces and the zeros of UTF-16.
        var printable = Array.FindAll(file[..Math.Min(file.Length, 256)].ToArray(), b => b is > 32 and < 127);
        var start = Encoding.ASCII.GetString(printable);
        if (start.StartsWith("ERMHDR", StringComparison.Ordinal))
            return FileFormat.Xer;
        string[] roots = ["<?xml", "<!", "<Project", "<APIBusinessObjects"];
        return roots.Any(root => start.StartsWith(root, StringComparison.Ordinal)) ? FileFormat.Xml : null;
    }

    // Text that is named as a workbook or as XML, but is neither, is judged by how it starts.
    private static FileFormat OfText(ReadOnlySpan<byte> start, FileFormat? named) => start switch
    {
        _ when named is not (null or FileFormat.Xlsx or FileFormat.Xml) => named.Value,
        [(byte)'<', ..] when named is FileFormat.Xml => FileFormat.Xml,
        [(byte)'{' or (byte)'[', ..] or [(byte)'/', (byte)'/' or (byte)'*', ..] => FileFormat.Json,
        _ when start.IndexOf("supersource"u8) >= 0 => FileFormat.Psplib,
        _ when ProGenReader.Recognises(start) => FileFormat.ProGen,
        _ => FileFormat.Csv,
    };
}
