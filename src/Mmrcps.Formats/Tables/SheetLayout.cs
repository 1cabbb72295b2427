using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Formats.Tables;

/// <summary>The first stage of reading: the settings and tables of a file, from whichever sheets have them.</summary>
internal sealed class SheetLayout
{
    private readonly List<Sheet> sheets;
    private readonly string? wanted;
    private readonly List<SheetSections> sorted = [];
    private readonly List<(Sheet Sheet, string Reason)> leftOut = [];

    /// <param name="sheets">All that the file has.</param>
    /// <param name="kinds">The tables that it may have. The first is the main one.</param>
    /// <param name="options">What the user has settled.</param>
    /// <param name="remarks">Takes what is said of the sheets and rows that are left out.</param>
    /// <param name="needsMain">Whether the main table is required.</param>
    public SheetLayout(
        List<Sheet> sheets, TableKind[] kinds, ReadOptions options, Remarks remarks, bool needsMain = true)
    {
        // Looking for a header may add a row, and the file may be read again.
        this.sheets = sheets.ConvertAll(sheet => sheet with { Rows = [.. TextbookHeaders.Rewrite(sheet.Rows)] });
        // A CSV file has one sheet with no name, and the option may be meant for another file.
        wanted = sheets is [{ Name: "" }] ? null : options.Sheet;
        if (wanted is not null && !sheets.Exists(IsWanted))
        {
            var names = string.Join(", ", sheets.Take(20).Select(sheet => Wording.Quote(sheet.Name)));
            var message = $"There is no sheet {Wording.Quote(wanted)}. The workbook has {names}.";
            throw new InvalidFileException(default, message, nameof(ReadOptions.Sheet));
        }

        // Each search allows more than the last, so a file with a plain header is never read another way.
        Choices = new(options.Columns);
        var finder = new HeaderFinder(kinds, Choices);
        var mains = Search(finder, options.Cancellation);
        var isEnough = !needsMain && (Tables.Any() || Settings.Any())
            && !sorted.Exists(sections => sections.HasUnknownTable);
        if (mains is [] && !isEnough)
        {
            finder = finder with { IsLenient = true };
            mains = Search(finder, options.Cancellation);
        }
        if (mains is [] && !isEnough)
        {
            var shown = this.sheets.Where(
                sheet => wanted is null ? !sheet.IsHidden || sheets.Count == 1 : IsWanted(sheet));
            mains = Search(
                finder with { Assumed = finder.Nearest(shown) ?? throw NoHeader(finder.Main) }, options.Cancellation);
        }

        if (mains is [] && !isEnough)
            throw NoHeader(finder.Main);
        if (mains is [var first, var second, ..])
            throw TwoTables(first.Header.Location, second.Header.Location);
        Main = mains.SingleOrDefault();
        Report(remarks);
    }

    /// <summary>The table of activities. Null only if it is not required.</summary>
    public Table? Main { get; }

    public IEnumerable<Table> Tables => sorted.SelectMany(sections => sections.Tables);

    public IEnumerable<Setting> Settings => sorted.SelectMany(sections => sections.Settings);

    public HeadingChoices Choices { get; }

    /// <summary>Whether a row is the header of any table, which shows that its cells were split rightly.</summary>
    public static Func<Row, bool> IsHeader(ReadOptions options)
    {
        var finder =
            new HeaderFinder([.. TableKind.OfProject, TableKind.Schedule], new(options.Columns)) { IsLenient = true };
        return row => row.Cells.Length > 1 && finder.KindOf(row, HeaderFinder.IsFarDown(row)) is not null;
    }

    public List<Table> Of(TableKind kind) => [.. Tables.Where(table => table.Kind == kind)];

    private static InvalidFileException TwoTables(Location first, Location second) => first.Sheet == second.Sheet
        ? new(second, $"A second table of activities starts here, after the one at {first}. Join them.")
        : new(
            second, $"Sheet {Wording.Quote(first.Sheet!)} has activities too. Choose one.", nameof(ReadOptions.Sheet));

    private bool IsWanted(Sheet sheet) => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase);

    private List<Table> Search(HeaderFinder finder, CancellationToken cancellation)
    {
        sorted.Clear();
        leftOut.Clear();
        foreach (var sheet in sheets.Where(sheet => sheet.Rows.Count > 0))
        {
            var sections = new SheetSections(sheet, finder, cancellation);
            if (WhyLeftOut(sheet, sections, finder.Main) is { } reason)
                leftOut.Add((sheet, reason));
            else
                sorted.Add(sections);
        }

        return Of(finder.Main);
    }

    private string? WhyLeftOut(Sheet sheet, SheetSections sections, TableKind main)
    {
        if (IsWanted(sheet) || sheets.Count == 1)
            return null;
        if (sheet.IsHidden)
            return "it is hidden";
        if (wanted is not null && sections.Tables.Exists(table => table.Kind == main))
            return "another was chosen";
        var hasSettings = main != TableKind.Schedule && sections.Settings.Count > 0;
        return sections.Tables.Count > 0 || hasSettings ? null : "it has no table that is read";
    }

    private void Report(Remarks remarks)
    {
        foreach (var (sheet, reason) in leftOut)
            remarks.Note(new Location(0, 0, sheet.Name), $"The sheet is left out, as {reason}.");
        var given = Settings.Select(setting => setting.Heading).ToHashSet();
        sorted.ForEach(sections => sections.Report(given, remarks));
    }

    private InvalidFileException NoHeader(TableKind main) =>
        sheets.SelectMany(sheet => sheet.Rows).FirstOrDefault() is { } first
            ? new(
                first.Location,
                $"No row has the headings 'Activity' and '{main.Keys[0].Label}'. Add one above the activities.")
            : new(default, "The file is empty.");
}
