namespace Mmrcps.Formats.Documents;

/// <summary>The most that is read of a file. The project in it has limits of its own.</summary>
internal static class FileLimits
{
    /// <summary>The size of a file, and of everything in a workbook once unpacked.</summary>
    public const int Bytes = 256 << 20;

    /// <summary>As many as a worksheet has.</summary>
    public const int Rows = 1 << 20;

    public const int Columns = 2048;

    /// <summary>The tables on one sheet.</summary>
    public const int Tables = 100;

    public const int FilledCells = 10_000_000;

    /// <summary>In characters. A spreadsheet program allows 32,767, but CSV has no limit of its own.</summary>
    public const int CellLength = 1_000_000;

    /// <summary>The lines of an XER file.</summary>
    public const int Lines = 5_000_000;

    /// <summary>The size of one line of an XER file, which may hold a notebook with pictures.</summary>
    public const int LineBytes = 8 << 20;

    /// <summary>The tables of an XER file, the settings of an XML one, and the attributes of one element.</summary>
    public const int Names = 10_000;

    /// <summary>The rows of a planning tool's file, counting summaries and the projects that are not read.</summary>
    public const int Tasks = 400_000;

    /// <summary>The links of a planning tool's file. It may have as many assignments.</summary>
    public const int Links = Limits.Links;

    /// <summary>The levels of a work breakdown, of calendars based on others, and of XML.</summary>
    public const int Depth = 100;

    /// <summary>The elements and texts in one task, resource or calendar of XML.</summary>
    public const int RecordParts = 1_000_000;

    /// <summary>The longest duration or lag, which is a century.</summary>
    public const int Minutes = 52_560_000;

    /// <summary>The holidays and exceptions of all calendars, with each day of a range counted.</summary>
    public const int CalendarDays = 1_000_000;

    /// <summary>Reading stops after this many faults.</summary>
    public const int Faults = Limits.Faults;

    public static void CheckSize(long bytes, string subject = "The file")
    {
        if (bytes > Bytes)
            throw new InvalidFileException(default, $"{subject} is larger than the limit of {Bytes >> 20} MiB.");
    }
}
