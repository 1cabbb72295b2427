using System.IO.Compression;
using System.Xml;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Cells;

/// <summary>Looks in a workbook's zip file for what the cell reader cannot tell.</summary>
internal sealed class XlsxPackage
{
    // The markup of one cell. The longest text fits, even if each character is escaped.
    private const int CellBytes = 10 * FileLimits.CellLength;

    private static readonly BrokenValue Error = new("The cell shows an error in place of a value. Mend its formula.");
    private static readonly BrokenValue Unsaved =
        new("The formula has no saved value. Open the workbook in a spreadsheet program and save it again.");

    // The indent of each style that has one, by its number.
    private readonly Dictionary<string, int> styles = [];

    /// <summary>The errors and unsaved formulas, which would read as empty.</summary>
    public Dictionary<Location, BrokenValue> BrokenCells { get; } = [];

    /// <summary>The steps by which cells are set in.</summary>
    public Dictionary<Location, int> Indents { get; } = [];

    /// <summary>Checks the unpacked size, and looks through the sheets.</summary>
    public static XlsxPackage Inspect(Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        // An entry never unpacks to more than it declares.
        FileLimits.CheckSize(
            zip.Entries.Sum(entry => Math.Clamp(entry.Length, 0, int.MaxValue)),
            "Unpacked, the workbook");
        var parts = zip.Entries.ToLookup(entry => entry.FullName.Replace('\\', '/'), StringComparer.OrdinalIgnoreCase);
        if (!parts.Contains("xl/workbook.xml"))
            throw new InvalidFileException(default, "This is not an .xlsx workbook. Save it as .xlsx or as CSV.");

        var targets = Elements(parts["xl/_rels/workbook.xml.rels"]).Where(xml => xml.LocalName == "Relationship")
            .ToDictionary(xml => xml["Id"]!, xml => xml["Target"]!);
        var package = new XlsxPackage();
        if (parts.Contains("xl/styles.xml"))
            package.ReadStyles(parts["xl/styles.xml"]);
        // The cell reader loads every shared text whole, so their lengths are checked first.
        var texts = targets.Values.Select(PathOf).Append("xl/sharedStrings.xml")
            .Where(path => path.Contains("string", StringComparison.OrdinalIgnoreCase) && parts.Contains(path));
        foreach (var path in texts.Distinct(StringComparer.OrdinalIgnoreCase))
            _ = Elements(parts[path]).Count();
        HashSet<ZipArchiveEntry> seen = [];
        foreach (var sheet in Elements(parts["xl/workbook.xml"]).Where(xml => xml.LocalName == "sheet"))
        {
            var name = sheet["name"];
            var path = PathOf(targets[RelationshipId(sheet)]);
            // Sheets that shared a part would be read past the limit on size.
            if (!seen.Add(parts[path].First()))
                throw new InvalidDataException();
            package.ReadSheet(parts[path], name);
        }

        return package;
    }

    private static string PathOf(string target) => target.StartsWith('/') ? target[1..] : $"xl/{target}";

    private static string RelationshipId(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute() && sheet.LocalName != "id")
        {
        }

        return sheet.Value;
    }

    private void ReadStyles(IEnumerable<ZipArchiveEntry> part)
    {
        var (section, style) = ("", -1);
        foreach (var xml in Elements(part))
        {
            if (xml.Depth == 1)
                section = xml.LocalName;
            else if (section == "cellXfs" && xml.LocalName == "xf")
                style++;
            else if (section == "cellXfs" && byte.TryParse(xml["indent"], out var steps) && steps > 0)
                styles[$"{style}"] = steps;
        }
    }

    private void ReadSheet(IEnumerable<ZipArchiveEntry> part, string? sheet)
    {
        var (cell, type, broken) = (new Location(0, 0, sheet), "", BrokenCells);
        foreach (var xml in Elements(part))
        {
            switch (xml.LocalName, xml.Depth)
            {
                case ("row", 2):
                    cell = new Location(xml["r"] is { } line ? XmlConvert.ToInt32(line) : cell.Line + 1, 0, sheet);
                    break;
                case ("c", 3):
                    var column = xml["r"]
                        ?.TakeWhile(char.IsAsciiLetterUpper)
                        .Aggregate(0, (n, c) => (26 * n) + c - 'A' + 1);
                    (cell, type) = (cell with { Column = column ?? cell.Column + 1 }, xml["t"]);
                    if (type == "e")
                        broken[cell] = Error;
                    else if (type is not (null or "n") && styles.TryGetValue(xml["s"] ?? "", out var steps))
                        Indents[cell] = steps;
                    break;
                // A formula counts as unsaved until its value turns up.
                case ("f", 4) when type != "e":
                    broken[cell] = Unsaved;
                    break;
                case ("is", 4):
                case ("v", 4) when type == "str" || (type != "e" && !xml.IsEmptyElement && xml.Read() && xml.HasValue):
                    broken.Remove(cell);
                    break;
            }

            if (broken.Count > FileLimits.Rows)
                throw new InvalidFileException(cell, broken[cell].Cause);
        }
    }

    private static IEnumerable<XmlReader> Elements(IEnumerable<ZipArchiveEntry> part)
    {
        // The count of bytes starts again at each element, except within a cell or a shared text.
        var (bytes, cellDepth) = (0, int.MaxValue);
        using var entry = part.First().Open();
        using var xml = XmlReader.Create(new MeteredStream(entry, read =>
        {
            if ((bytes += read) > CellBytes)
                throw RowBuilder.TooLong(default);
        }));
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            if (xml.Depth <= cellDepth)
                (bytes, cellDepth) = (0, xml.LocalName is "c" or "si" ? xml.Depth : int.MaxValue);
            yield return xml;
        }
    }
}
