using Mmrcps.Text;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>Makes names and codes keep a tool's rules, with a note of each that has to change.</summary>
internal sealed class ToolNames(WriteNotes notes)
{
    /// <summary>The codes that are in use. Both tools ignore letter case when they compare them.</summary>
    public static HashSet<string> Taken(IEnumerable<string> codes) => new(codes, StringComparer.OrdinalIgnoreCase);

    public static string Cut(string text, int longest) =>
        text.Length <= longest ? text : text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)];

    /// <summary>A name for people, which need only be short enough.</summary>
    /// <param name="name">As the project has it.</param>
    /// <param name="longest">In characters.</param>
    /// <param name="owner">The id of what it names.</param>
    public string Name(string name, int longest, string owner)
    {
        if (name.Length > longest)
            notes.Add($"The names of these are cut to the tool's {longest} characters", owner);
        return Cut(name, longest);
    }

    /// <summary>A code that is short enough, on one line, and not yet taken. It is added to those that are.</summary>
    /// <param name="wanted">As the project has it.</param>
    /// <param name="longest">In characters.</param>
    /// <param name="taken">The codes that it must differ from.</param>
    /// <param name="allowed">Replaces the characters that the tool refuses.</param>
    public string Code(string wanted, int longest, HashSet<string> taken, Func<string, string>? allowed = null)
    {
        var plain = string.Concat((allowed?.Invoke(wanted) ?? wanted).Select(c => char.IsControl(c) ? ' ' : c)).Trim();
        var code = Cut(plain, longest).TrimEnd();
        for (var number = 2; code == "" || !taken.Add(code); number = Ids.Next(number, taken))
            code = $"{Cut(plain, longest - $"~{number}".Length)}~{number}";
        if (code != wanted)
            notes.AddItem(
                "The tool's rules for names change these", $"{Wording.Quote(wanted)} to {Wording.Quote(code)}");
        return code;
    }
}
