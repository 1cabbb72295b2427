using System.IO.Compression;
using System.Security;

namespace Mmrcps.Formats.Tests;

/// <summary>Builds workbooks from XML, to have what other programs write and ours does not.</summary>
internal static class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Related = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>
    /// Rows are lines and cells are split by |. A cell is a number, text, or in &lt;&gt; its attributes and content.
    /// The styles are 1 for 000, 2 for 0.00, 3 for a date and 4 for a percentage.
    /// </summary>
    public static string Sheet(string rows, params string[] merges) => $"""
        <worksheet xmlns='{Main}'><sheetData>{string.Concat(rows.Split('\n').Select(Row))}</sheetData>
        <mergeCells>{string.Concat(merges.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells></worksheet>
        """;

    public static byte[] Of(params string[] sheets)
    {
        var book = $"""
            <workbook xmlns='{Main}' xmlns:r='{Related}'>
            <sheets>{Each(sheets, i => $"<sheet name='S{i}' sheetId='{i}' r:id='r{i}'/>")}</sheets></workbook>
            """;
        var relationships = $"""
            <Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>
            {Each(sheets, i => $"<Relationship Id='r{i}' Type='{Related}/worksheet' Target='worksheets/{i}.xml'/>")}
            </Relationships>
            """;
        var formats = new[] { 0, 164, 2, 14, 9 }.Select(id => $"<xf numFmtId='{id}' applyNumberFormat='1'/>");
        var styles = $"""
            <styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts>
            <cellXfs>{string.Concat(formats)}</cellXfs></styleSheet>
            """;
        return Zip(
        [
            ("xl/workbook.xml", book), ("xl/_rels/workbook.xml.rels", relationships), ("xl/styles.xml", styles),
            .. sheets.Select((sheet, i) => ($"xl/worksheets/{i + 1}.xml", sheet)),
        ]);
    }

    public static byte[] Zip(IEnumerable<(string Name, string Text)> parts) => Files.Bytes(stream =>
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (name, text) in parts)
        {
            using var writer = new StreamWriter(zip.CreateEntry(name).Open());
            writer.Write(text);
        }
    });

    private static string Each(string[] sheets, Func<int, string> xml) =>
        string.Concat(Enumerable.Range(1, sheets.Length).Select(xml));

    private static string Row(string row, int r)
    {
        var cells = row.Split('|').Select((cell, c) => Cell(cell, $"{(char)('A' + c)}{r + 1}"));
        return $"<row r='{r + 1}'>{string.Concat(cells)}</row>";
    }

    private static string Cell(string content, string place) => content switch
    {
        "" => "",
        ['<', .. var xml, '>'] => $"<c r='{place}' {xml}></c>",
        _ when double.TryParse(content, out _) => $"<c r='{place}'><v>{content}</v></c>",
        _ => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(content)}</t></is></c>",
    };
}
