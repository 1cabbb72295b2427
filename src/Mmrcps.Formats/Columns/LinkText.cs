using System.Buffers;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>One item of a list of predecessors. With no type, it is only an id.</summary>
internal readonly record struct WrittenLink(string Id, LinkType? Type = null, string Lag = "");

/// <summary>Predecessors as planning tools show them: <c>A, B SS+2, 7FF-1 day, "Walls, north"</c>.</summary>
internal sealed partial class LinkText(HashSet<string> ids)
{
    // A workbook may show one long list in many cells, and then it is parsed once. Equal cells share one string.
    private const int LongList = 100;

    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\r\n，；、");

    // In the order of LinkType.
    private static readonly string[] Types = ["", "FS", "SS", "FF", "SF"];

    // As MS Project writes them in German, French and Spanish.
    private static readonly Dictionary<string, LinkType> TranslatedTypes = new Dictionary<LinkType, string>
    {
        [LinkType.FinishToStart] = "EA FD FC",
        [LinkType.StartToStart] = "AA DD CC",
        [LinkType.FinishToFinish] = "EE",
        [LinkType.StartToFinish] = "AE DF CF",
    }.SelectMany(entry => entry.Value.Split(' ').Select(code => (code, entry.Key))).ToDictionary();

    private readonly Dictionary<string, WrittenLink[]> longLists = new(ReferenceEqualityComparer.Instance);
    private bool? hasBracketedIds;

    private ILookup<string, string> ByNumber => field ??=
        ids.Select(id => WholeNumber().Match(id)).Where(id => id.Success)
            .ToLookup(id => id.Groups[1].Value, id => id.Value);

    private bool HasBracketedIds => hasBracketedIds ??= ids.Any(id => id is ['[' or '{', ..]);

    /// <summary>An item as a list shows it. An id is in quotes wherever it could be read another way.</summary>
    public string Write(WrittenLink link) =>
        Item(link.Id, link.Type is { } type ? $" {Types[(int)type]}{link.Lag}" : "");

    public static string Abbreviation(LinkType type) => Types[(int)type];

    /// <summary>The type that <c>SS</c>, <c>PR_SS</c> or <c>Start to start</c> names, if it names one.</summary>
    public static LinkType? TypeOf(string text)
    {
        var code = string.Concat(CellText.Narrow(text).Where(char.IsLetter)).ToUpperInvariant()
            .Replace("START", "S").Replace("FINISH", "F").Replace("TO", "").Replace("PR", "");
        return Array.IndexOf(Types, code) is >= 0 and var type ? (LinkType)type : null;
    }

    /// <summary>Joins items, with a comma at the end if the whole would spell some other id.</summary>
    public string Join(IReadOnlyList<string> items)
    {
        var text = string.Join(", ", items);
        while (items.Count > 1 && ids.Contains(text))
            text += ",";
        return text;
    }

    /// <summary>The id that a link means. A whole number is the same however it is written: 7, 007 or 7.0.</summary>
    public string? Find(string written)
    {
        if (ids.Contains(written))
            return written;
        var number = WholeNumber().Match(written);
        return number.Success && ByNumber[number.Groups[1].Value].ToList() is [var only] ? only : null;
    }

    public WrittenLink[] Read(Cell cell, CellReader reader)
    {
        // Reading such a cell as an id reports its fault.
        if (cell.Value is DateTime or BrokenValue)
            reader.Id(cell);
        if (cell.IsBlank || cell.Value is DateTime or BrokenValue)
            return [];
        if (cell.Text.Length < LongList)
            return Parse(cell, reader);
        return longLists.TryGetValue(cell.Text, out var links) ? links : longLists[cell.Text] = Parse(cell, reader);
    }

    private WrittenLink[] Parse(Cell cell, CellReader reader)
    {
        // A program may have printed its list: ['A', 'B'].
        var isPrinted = cell.Text is ['[', .., ']'] or ['{', .., '}'] && !HasBracketedIds;
        var items = Split(isPrinted ? cell.Text[1..^1].Replace('\'', '"') : cell.Text);
        if (items.Count > 1 && ids.Contains(cell.Text))
        {
            if (items.TrueForAll(ids.Contains))
                Ambiguous(cell, cell.Text, "a list", reader);
            items = [cell.Text];
        }

        var links = items.SelectMany(item => ReadItem(item, cell, reader));
        return [.. links.Select(link => link with { Id = Find(link.Id) ?? link.Id })];
    }

    private string Item(string id, string suffix)
    {
        var plain = IdText.Guarded(id) == id && !IsNone(id) && !id.AsSpan().ContainsAny(Separators)
            && !id.Contains('"')
            && !Tail().IsMatch(id) && (suffix == "" || (!ids.Contains(id + suffix) && !TypeAtEnd().IsMatch(id)));
        return (plain ? id : CellText.Quote(id)) + suffix;
    }

    private WrittenLink[] ReadItem(string item, Cell cell, CellReader reader)
    {
        var tail = CellText.IsQuoted(item) ? Match.Empty : Tail().Match(item);
        var head = tail.Success ? CellText.Trim(item[..tail.Index]) : "";
        var isLink = CellText.IsQuoted(head) || Find(head) is not null;
        if (item[0] != '"' && ids.Contains(item))
        {
            if ((CellText.IsQuoted(head) || ids.Contains(head)) && tail.Groups["type"].Success)
                Ambiguous(cell, item, $"a link to {Wording.Quote(head)}", reader);
            return [new(item)];
        }

        if (!isLink && !CellText.IsQuoted(item) && Detail().Match(item) is { Success: true, Index: > 0 } detail)
            (tail, head) = (detail, CellText.Trim(item[..detail.Index]));
        if (isLink || (head != "" && tail.Groups["type"].Success))
            return [new(CellText.Unquote(head), TypeOf(tail.Groups["type"].Value), tail.Groups["lag"].Value)];
        if (Translated().Match(item) is { Success: true, Groups: var parts })
            return [new(parts["id"].Value, TranslatedTypes[parts["type"].Value], parts["lag"].Value)];
        if (Dashed().Match(item) is { Success: true, Groups: var dashed } && Find(dashed["id"].Value) is { } id)
            return [new(id, TypeOf(dashed["type"].Value), dashed["days"].Success ? $"{dashed["days"]} days" : "")];
        return IsNone(item)
            ? []
            : Array.ConvertAll(RunTogether(item) ?? [CellText.Unquote(item)], id => new WrittenLink(id));
    }

    // 'A and B', 'A/B', or a textbook's 'AB'.
    private string[]? RunTogether(string item)
    {
        var areLetters = item.All(char.IsAsciiLetterUpper) && item.Distinct().Count() == item.Length;
        string[][] readings =
        [
            item.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            item.Split(['/', '|', '&', '+'], StringSplitOptions.TrimEntries),
            areLetters ? [.. item.Select(letter => $"{letter}")] : [],
        ];
        return readings.Select(words => Array.FindAll(words, word => ids.Contains(word) || word is not ("and" or "&")))
            .FirstOrDefault(words => item[0] != '"' && words.Length > 1 && words.All(word => Find(word) is not null));
    }

    private static bool IsNone(string item) =>
        item.ToLowerInvariant() is "none" or "nil" or "na" or "n/a" or "nan" or "null" or "无";

    private static void Ambiguous(Cell cell, string text, string other, CellReader reader) =>
        reader.Remarks.Fault(
            cell.Location,
            $"{Wording.Quote(text)} could be one id or {other}. Put each id that is meant in double quotes.");

    /// <summary>The items of a list, each with any quotes that it has.</summary>
    public static List<string> Split(string text) => text.AsSpan().ContainsAny(Separators)
        ? [.. Items().Matches(text).Select(item => CellText.Trim(item.Value)).Where(item => item != "")]
        : text == "" ? [] : [text];

    [GeneratedRegex("""[^\S\r\n]*(?>"(?>[^"]|"")*")?[^,;\r\n，；、]*""")]
    private static partial Regex Items();

    // A type, a lag, or both. Without a space, PASS and A-1 are ids, but 3SS, ASS+2 and A+2 are links.
    [GeneratedRegex(
        """((?<=[\s\d"])(?<type>FS|SS|FF|SF)|((?<type>FS|SS|FF|SF)\s?|(?<=[\s"])|(?=\+))"""
        + """(?<lag>[-+−–]\s?\d[\d.]{0,20}\s?([\p{L}%]{0,10}|\p{L}{1,8} days?)\??))$""",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Tail();

    // Primavera's "A1010: FS 2", and "A (SS+2)".
    [GeneratedRegex(
        @"[:(\s]\s?(?<type>FS|SS|FF|SF)\s?(?<lag>[-+]?\s?\d[\d.]{0,20}\s?\p{L}{0,10})?\)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Detail();

    [GeneratedRegex(@"^(?<id>\d+)(?<type>EA|FD|FC|AA|DD|CC|EE|AE|DF|CF)(?<lag>[-+].+)?$")]
    private static partial Regex Translated();

    // GanttProject's "7-SS=P2D".
    [GeneratedRegex(@"^(?<id>.+)-(?<type>FS|SS|FF|SF)([=>]P(?<days>-?\d+)D)?$")]
    private static partial Regex Dashed();

    [GeneratedRegex(@"^0*([0-9]{1,20}?)(?:\.0+)?$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex("(FS|SS|FF|SF)$", RegexOptions.IgnoreCase)]
    private static partial Regex TypeAtEnd();
}
