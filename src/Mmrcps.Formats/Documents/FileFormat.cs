namespace Mmrcps.Formats.Documents;

internal enum FileFormat
{
    Json,
    Csv,
    Xlsx,

    /// <summary>Primavera P6's export.</summary>
    Xer,

    /// <summary>MS Project's XML.</summary>
    Xml,

    /// <summary>PSPLIB and MMLIB benchmark files, which are only read.</summary>
    Psplib,

    /// <summary>ProGen/max's benchmark files, which have maximum lags and are only read.</summary>
    ProGen,
}

internal static class FileFormats
{
    public static string Extension(FileFormat format) => $".{format}".ToLowerInvariant();

    /// <summary>The format that a file's extension names, if it names one.</summary>
    public static FileFormat? FromExtension(string fileName) => Path.GetExtension(fileName).ToLowerInvariant() switch
    {
        ".json" => FileFormat.Json,
        ".csv" => FileFormat.Csv,
        ".xlsx" => FileFormat.Xlsx,
        ".xer" => FileFormat.Xer,
        ".xml" => FileFormat.Xml,
        ".mm" or ".sm" => FileFormat.Psplib,
        ".sch" => FileFormat.ProGen,
        _ => null,
    };
}
