using System.CommandLine;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Cli.Input;

/// <summary>Reads the flag <c>--column</c>, and suggests it in error messages.</summary>
internal static class ColumnFlag
{
    private const string Name = "--column";

    public static Option<ColumnChoice[]> Create() => new(Name)
    {
        HelpName = "HEADING=MEANING",
        Description = "Reads a sheet's column as another, as in 'Tid=Activity', or leaves it out, as in "
            + "'Owner=ignore'. It may be repeated.",
        CustomParser = given =>
        {
            foreach (var token in given.Tokens.Where(token => Parse(token.Value) is null))
            {
                given.AddError($"{Name} takes a heading and its meaning, as in 'Tid=Activity', not '{token.Value}'.");
            }

            return [.. given.Tokens.Select(token => Parse(token.Value)).OfType<ColumnChoice>()];
        },
    };

    /// <summary>A sentence to add to a fault that the flag would settle.</summary>
    public static string Advice(ColumnChoice? choice) => choice switch
    {
        null => "",
        { Ignores: true } => $" To leave {Wording.Quote(choice.Heading)} out with no editing, use {Write(choice)}.",
        _ => $" To read {Wording.Quote(choice.Heading)} as {Wording.Quote(choice.Meaning)}, use {Write(choice)}.",
    };

    /// <summary>A last line with the flags of several faults together, ready to copy.</summary>
    public static IEnumerable<string> Summary(IReadOnlyList<Remark> faults)
    {
        var flags = faults.Select(fault => fault.Column).OfType<ColumnChoice>().Distinct().Select(Write).ToList();
        var effect = faults.All(fault => fault.Column is not null) ? "would read the file" : "settle some of this";
        return flags.Count > 1 ? [$"These flags {effect}: {string.Join(' ', flags)}"] : [];
    }

    // A heading may hold an equals sign, and a meaning never does.
    private static ColumnChoice? Parse(string text) =>
        text.LastIndexOf('=') is > 0 and var sign
        && new ColumnChoice(text[..sign].Trim(), text[(sign + 1)..].Trim()) is (not "", not "") choice
            ? choice
            : null;

    // Within single quotes a shell runs nothing, whatever the sheet's heading holds.
    private static string Write(ColumnChoice choice) =>
        $"{Name} '{$"{choice.Heading}={choice.Meaning}".Replace("'", @"'\''")}'";
}
