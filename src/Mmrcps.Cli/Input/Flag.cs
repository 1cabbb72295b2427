using System.CommandLine;
using System.Globalization;
using Mmrcps.Cli.Errors;
using Mmrcps.Planning.Dates;

namespace Mmrcps.Cli.Input;

/// <summary>Makes options whose errors say what was expected.</summary>
internal static class Flag
{
    public static void Add(this Command command, Option[] options) => Array.ForEach(options, command.Options.Add);

    public static Option<string?> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<int?> Whole(string name, string description) =>
        Of(name, "N", description, "a whole number", Integer<int>);

    public static Option<uint?> Seed(string name, string description) =>
        Of(name, "N", description, $"a whole number from 0 to {uint.MaxValue}", Integer<uint>);

    public static Option<int?> Runs() =>
        Whole("--runs", "How many runs measure the risk. Default: 10,000, and fewer on a large project.");

    public static Option<double?> Seconds(string name, string description) =>
        Of(name, "SECONDS", description, "a number of seconds, such as 0.5", Number);

    public static Option<double?> Share(string name, string description) =>
        Of(name, "X", description, "a share, such as 0.01 or 1%", text =>
            text.EndsWith('%') ? Number(text[..^1]) / 100 : Number(text));

    /// <summary>One of an enum's names, in any letter case.</summary>
    public static Option<T?> Choice<T>(string name, string description, params T[] choices)
        where T : struct, Enum
    {
        var words = Array.ConvertAll(choices, choice => choice.ToString().ToLowerInvariant());
        return Of<T>(name, string.Join('|', words), description, string.Join(" or ", words), text =>
            Array.IndexOf(words, text.ToLowerInvariant()) is >= 0 and var i ? choices[i] : null);
    }

    /// <summary>Hands on a flag's value as a period or as a date, whichever it is.</summary>
    public static void SetTime(Option flag, string text, Action<int> setPeriod, Action<string> setDate)
    {
        if (Integer<int>(text) is { } period)
        {
            setPeriod(period);
        }
        else if (Moment.Parse(text) is not null)
        {
            setDate(text);
        }
        else
        {
            throw new CommandException(
                $"{flag.Name} takes a period such as 40 or a day such as 2027-09-30, not '{text}'.");
        }
    }

    private static Option<T?> Of<T>(
        string name, string value, string description, string expected, Func<string, T?> parse)
        where T : struct => new(name)
        {
            HelpName = value,
            Description = description,
            CustomParser = given =>
            {
                var parsed = parse(given.Tokens[0].Value);
                if (parsed is null)
                {
                    given.AddError($"{name} takes {expected}, not '{given.Tokens[0].Value}'.");
                }

                return parsed;
            },
        };

    private static T? Integer<T>(string text)
        where T : struct, IParsable<T> => T.TryParse(text, CultureInfo.InvariantCulture, out var n) ? n : null;

    // With no thousands separators, so that 0,5 is refused and never read as 5.
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
