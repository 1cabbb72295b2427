namespace Mmrcps.Formats.Documents;

/// <summary>Knows the files of planning tools that are not read, and says how to get one that is.</summary>
internal static class OtherFormats
{
    private const string FromProject = "In MS Project, use File, Save As and choose the type 'XML Format'.";
    private const string FromPrimavera = "In Primavera P6, use File, Export and choose 'Primavera PM (XER)'.";
    private const string FromOthers = "Export it from there as MS Project XML.";

    /// <summary>What to do about a file, if its name or its content shows it to be one of them.</summary>
    public static string? Of(ReadOnlySpan<byte> file, string name) => Path.GetExtension(name).ToLowerInvariant() switch
    {
        _ when file is [0xD0, 0xCF, 0x11, 0xE0, ..] && file.IndexOf("MSProject.MPP"u8) >= 0 => OwnFormat,
        _ when file is [(byte)'M', (byte)'P', (byte)'X', (byte)',' or (byte)';', ..] =>
            $"This is an old MPX file. {FromProject}",
        _ when file.TrimStart([(byte)0xEF, (byte)0xBB, (byte)0xBF]) is [(byte)'<', ..] => null,
        ".mpp" or ".mpt" or ".mpd" => OwnFormat,
        ".prx" or ".stx" => $"This is a file of Primavera P3 or SureTrak. Import it into P6. {FromPrimavera}",
        ".plf" => $"This is a Primavera layout, and holds no plan. {FromPrimavera}",
        ".pp" => $"This is a file of Asta Powerproject. {FromOthers}",
        ".pod" => $"This is a file of ProjectLibre. {FromOthers}",
        ".sp" => $"This is a file of Synchro. {FromOthers}",
        ".ppx" => $"This is a file of Phoenix. {FromOthers}",
        ".zip" or ".xer" or ".xml" when file is [0x50, 0x4B, 3, 4, ..] && file.IndexOf("xl/workbook"u8) < 0 =>
            "This is a zip archive. Unpack it, and name the file that is in it.",
        _ => null,
    };

    /// <summary>What to do about XML whose root is not MS Project's.</summary>
    public static string OfXml(string root) => root switch
    {
        "APIBusinessObjects" or "BusinessObjects" => $"This is Primavera's XML, which is not read. {FromPrimavera}",
        "project" => $"This is a file of GanttProject, Planner or the like. {FromOthers}",
        "Workbook" or "document" => "This is a spreadsheet saved as XML. Save it as .xlsx.",
        _ => $"This XML is not MS Project's. {FromProject}",
    };

    private static string OwnFormat => $"This is MS Project's own format, which is not published. {FromProject}";
}
