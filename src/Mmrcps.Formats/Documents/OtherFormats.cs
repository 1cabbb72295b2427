namespace Mmrcps.Formats.Documents;

/// <summary>Knows the files of planning tools that are not read, and says how to get one that is.</summary>
internal static class OtherFormats
{
    private const string FromProject = "In MS Project, use File, Save As and choose the type 'XML Format'.";
    private const string FromPrimavera = "In Primavera P6, use File, Export and choose 'Primavera PM (XER)'.";
    private const string FromOthers = "Export it from there as MS Project XML.";
    private const string OwnFormat = $"This is MS Project's own format, which is not published. {FromProject}";

    /// <summary>The refusal of a file, if its name or its content shows it to be one of them.</summary>
    public static InvalidFileException? Of(ReadOnlySpan<byte> file, string name) =>
        Path.GetExtension(name).ToLowerInvariant() switch
        {
            _ when file is [0xD0, 0xCF, 0x11, 0xE0, ..] && file.IndexOf("MSProject.MPP"u8) >= 0 =>
                Convertible(OwnFormat),
            _ when file is [(byte)'M', (byte)'P', (byte)'X', (byte)',' or (byte)';', ..] =>
                Convertible($"This is an old MPX file. {FromProject}"),
            _ when file.TrimStart([(byte)0xEF, (byte)0xBB, (byte)0xBF]) is [(byte)'<', ..] => null,
            ".mpp" or ".mpt" or ".mpd" => Convertible(OwnFormat),
            ".prx" or ".stx" => Convertible(
                $"This is a file of Primavera P3 or SureTrak. Import it into P6. {FromPrimavera}"),
            ".plf" => new(default, $"This is a Primavera layout, and holds no plan. {FromPrimavera}"),
            ".pp" => Convertible($"This is a file of Asta Powerproject. {FromOthers}"),
            ".pod" => Convertible($"This is a file of ProjectLibre. {FromOthers}"),
            ".sp" => Convertible($"This is a file of Synchro. {FromOthers}"),
            ".ppx" => Convertible($"This is a file of Phoenix. {FromOthers}"),
            ".zip" or ".xer" or ".xml" when file is [0x50, 0x4B, 3, 4, ..] && file.IndexOf("xl/workbook"u8) < 0 =>
                new(default, "This is a zip archive. Unpack it, and name the file that is in it."),
            _ => null,
        };

    /// <summary>The refusal of XML whose root is not MS Project's.</summary>
    public static InvalidFileException OfXml(string root) => root switch
    {
        "APIBusinessObjects" or "BusinessObjects" =>
            Convertible($"This is Primavera's XML. {FromPrimavera}", FileFormat.Xer),
        "project" => Convertible($"This is a file of GanttProject, Planner or the like. {FromOthers}"),
        "Workbook" or "document" => new(default, "This is a spreadsheet saved as XML. Save it as .xlsx."),
        _ => new(default, $"This XML is not MS Project's. {FromProject}"),
    };

    private static InvalidFileException Convertible(string advice, FileFormat format = FileFormat.Xml) => new(
        default,
        $"{advice} Or install MPXJ, and the command line converts it: run 'conda install -c conda-forge mpxj', or " +
        "with Java installed, 'pip install mpxj jpype1'.")
    {
        ConvertsTo = format,
    };
}
