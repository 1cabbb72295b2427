using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats;

/// <summary>A planning tool's file that a project was read from, and how it was read.</summary>
internal sealed record PlanSource(ReadOnlyMemory<byte> Content, FileFormat Format, ReadOptions Options)
{
    /// <summary>Null if the file is of any other kind.</summary>
    public static PlanSource? Of(ReadOnlyMemory<byte> content, ReadOptions options) =>
        SourceFile.ByContent(content.Span) is (FileFormat.Xer or FileFormat.Xml) and var format
            ? new(content, format, options)
            : null;
}
