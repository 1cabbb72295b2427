namespace Mmrcps.Formats;

internal enum FileFormat
{
    Json,
    Csv,
    Xlsx,

    /// <summary>PSPLIB and MMLIB benchmark files, which are only read.</summary>
    Psplib,
}

internal static class FileFormats
{
    /// <summary>The format that a file's extension names, if it names one.</summary>
    public static FileFormat? FromExtension(string fileName) => Path.GetExtension(fileName).ToLowerInvariant() switch
    {
        ".json" => FileFormat.Json,
        ".csv" => FileFormat.Csv,
        ".xlsx" => FileFormat.Xlsx,
        ".mm" or ".sm" => FileFormat.Psplib,
        _ => null,
    };

    /// <summary>The format of a file that is not a workbook: by its extension, or else by how it starts.</summary>
    public static FileFormat OfText(string fileName, ReadOnlySpan<byte> utf8)
    {
        if (FromExtension(fileName) is { } named and not FileFormat.Xlsx)
            return named;

        var start = utf8.TrimStart(" \t\r\n"u8);
        if (start.StartsWith("{"u8) || start.StartsWith("["u8) || start.StartsWith("//"u8) || start.StartsWith("/*"u8))
            return FileFormat.Json;
        return start[..Math.Min(start.Length, 4096)].IndexOf("supersource"u8) >= 0 ? FileFormat.Psplib : FileFormat.Csv;
    }
}
