namespace Mmrcps.Formats.Documents;

/// <summary>The most that is read of a file. The project in it has limits of its own.</summary>
internal static class FileLimits
{
    /// <summary>Of a file, and of everything in a workbook once unpacked.</summary>
    public const int Bytes = 256 << 20;

    /// <summary>As many as a worksheet has.</summary>
    public const int Rows = 1 << 20;

    public const int Columns = 2048;

    /// <summary>On one sheet.</summary>
    public const int Tables = 100;

    public const int FilledCells = 10_000_000;

    /// <summary>The holidays and exceptions of all calendars, with each day of a range counted.</summary>
    public const int CalendarDays = 1_000_000;

    /// <summary>Reading stops after this many faults.</summary>
    public const int Faults = 1000;

    public static void CheckSize(long bytes, string subject = "The file")
    {
        if (bytes > Bytes)
            throw new InvalidFileException(default, $"{subject} is larger than the limit of {Bytes >> 20} MiB.");
    }
}
