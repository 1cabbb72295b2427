using System.Text.RegularExpressions;
using Google.Protobuf.Collections;
using Mmrcps.Formats.Cells;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>The cells that say what a measure is offered to. They are read once the project has all its work.</summary>
internal static partial class SelectionFields
{
    public static SheetField Activities { get; } =
        List("activity", "activity_ids", where => where.ActivityIds, context => context.Names.Activities);

    public static SheetField Groups { get; } =
        List("branch", "group_ids", where => where.GroupIds, context => context.Names.Groups);

    public static SheetField Resources { get; } =
        List("resource", "resource_ids", where => where.ResourceIds, context => context.Names.Resources);

    /// <summary>Codes in one cell: <c>trade: steel; zone: east</c>.</summary>
    public static SheetField Codes { get; } = Fields.On<Measure>(
        "where.codes",
        (measure, entry, context) => ReadCodes(measure, entry.Cell, context),
        (measure, _) => string.Join("; ", measure.Where?.Codes.Select(code => Write(code.Key, code.Value)) ?? []));

    /// <summary>One code in a column of its own, as the activities have it.</summary>
    public static SheetField Code { get; } = new(
        ["where.codes"],
        (row, entry, context) =>
            AddCode((Measure)row.Message, row.Key, context.Reader.Id(entry.Cell), entry.Cell, context),
        (_, _) => null);

    /// <summary>A code as a cell holds it, in quotes wherever it could be read as something else.</summary>
    public static string Write(string key, string value) =>
        IdText.IsSimple(key) && IdText.IsSimple(value) && Vocabulary.Of($"{key}: {value}") == Heading.Unknown
            ? $"{key}: {value}"
            : $"{CellText.Quote(key)}: {CellText.Quote(value)}";

    private static SheetField List(
        string noun,
        string path,
        Func<Selection, RepeatedField<string>> idsOf,
        Func<SheetContext, NameIndex> indexOf) =>
        Fields.On<Measure>(
            $"where.{path}",
            (measure, entry, context) =>
            {
                var index = indexOf(context);
                var isAll = entry.Cell.Text.ToLowerInvariant() is "all" or "any" or "everything"
                    && !index[entry.Cell.Text].Any();
                if (!isAll && index.Find(entry.Cell, noun, context) is [_, ..] ids)
                    idsOf(measure.Where ??= new()).Add(ids);
            },
            (measure, _) => measure.Where is { } where ? string.Join(", ", idsOf(where).Select(IdText.Listed)) : null);

    private static void ReadCodes(Measure measure, Cell cell, SheetContext context)
    {
        foreach (Match pair in Pair().Matches(context.Reader.Text(cell)))
        {
            var key = pair.Groups["key"].Success ? Part("key") : null;
            AddCode(measure, key, Part("value"), cell, context);

            string Part(string name) => CellText.Unquote(CellText.Trim(pair.Groups[name].Value));
        }
    }

    // Letter case matters only where it tells two codes apart, and the key only where the value does not.
    private static void AddCode(Measure measure, string? key, string value, Cell cell, SheetContext context)
    {
        var alike = context.Names.Codes[value]
            .Where(code => key is null || code.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).ToList();
        var found = alike.FindAll(code => code.Value == value && code.Key == (key ?? code.Key)) is [_, ..] exact
            ? exact
            : alike;
        if (found is [var only] && (measure.Where ??= new()).Codes.TryAdd(only.Key, only.Value))
            return;

        context.Remarks.Fault(cell.Location, found switch
        {
            [] => $"No activity has the code {Wording.Quote(key is null ? value : $"{key}: {value}")}."
                + Spelling.Hint(value, context.Names.Codes.Select(same => same.Key)),
            [var twice] => $"An activity has only one {Wording.Quote(twice.Key)}. Give each a row of its own.",
            _ => $"Several codes have this value. Say which, as in {Wording.Quote(Write(found[0].Key, value))}.",
        });
    }

    [GeneratedRegex(
        """\G[\s;]*((?<key>"(?>[^"]|"")*"|[^":=;\n]+)\s*[:=]\s*)?(?<value>"(?>[^"]|"")*"|[^;\n]+)""",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Pair();
}
