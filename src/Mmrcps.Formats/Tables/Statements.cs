using System.Text.RegularExpressions;
using Mmrcps.Formats.Columns;

namespace Mmrcps.Formats.Tables;

/// <summary>Tells a title or a footnote that states a term of the plan from one that is only a remark.</summary>
internal static partial class Statements
{
    private const string Multiple = "thousands|millions|lakhs|crores|'?000s?";
    private const string Times = "weeks?|wks|hours?|hrs|months?|calendar days";

    /// <summary>What to do instead, if the text states something that the given settings do not.</summary>
    public static string? Objection(string text, IReadOnlySet<Heading> given)
    {
        // Without dates or a rate, a period may be a week as well as a day.
        var countsDays = given.Overlaps([Heading.StartDate, Heading.Overhead, Heading.HoldingRate]);
        if (UnitOfMoney().IsMatch(text) || (countsDays && UnitOfTime().IsMatch(text)))
            return "This row seems to state a unit. Put it in a heading, as in 'Cost ($000)' or 'Duration (weeks)'.";
        if (given.Contains(Heading.StartDate) && !given.Contains(Heading.WorkingDays) && Week().IsMatch(text))
            return "This row seems to state the week. Give it as 'Working days', such as 'Mon-Sat'.";
        if (!given.Contains(Heading.StartDate) || !Date().IsMatch(text))
            return null;
        if (!given.Overlaps([Heading.Deadline, Heading.DueDate, Heading.TargetFinish]) && Deadline().IsMatch(text))
            return "This row seems to state a deadline. Put 'Deadline' in one cell and the date in the next.";
        return !given.Contains(Heading.Holidays) && DaysOff().IsMatch(text)
            ? "This row seems to state days off. Put 'Holidays' in one cell and the dates in the next."
            : null;
    }

    // After a figure, as in '£5m' or '5 M€', a multiple is part of that sum and says nothing of the others.
    [GeneratedRegex(
        $@"\b(in|units?:?) (\p{{Sc}} ?|[a-z]{{2,3}}\.? )?({Multiple})\b"
        + $@"|(\p{{Sc}}|\b(USD|EUR|GBP)) ?({Multiple}|k|mn?|bn)\b"
        + @"|(?<!\d ?)(\b[km](\p{Sc}|USD|EUR|GBP)|[万千]元|(?<!\p{L})[x×] ?1[,.]?000\b)"
        + @"|\b(costs?|prices?|rates?) (are |is )?(per (day|week|hour|month)|daily|weekly|hourly|monthly)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex UnitOfMoney();

    [GeneratedRegex(
        $@"\b(durations?|times?|timescale|units?( of time)?)( are| is)?( in|:)? ({Times})\b"
        + $@"|^\W*in ({Times})\b|\((in )?({Times})\)",
        RegexOptions.IgnoreCase)]
    private static partial Regex UnitOfTime();

    [GeneratedRegex(
        @"\b([467]|four|six|seven)[- ]days? (a |per |work(ing)? ?)?week\b|\b24/7\b", RegexOptions.IgnoreCase)]
    private static partial Regex Week();

    [GeneratedRegex(@"\b(deadline|(finish(ed)?|completed?|done|handover) by)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Deadline();

    [GeneratedRegex(@"\b(closed|holidays?|shutdown|no work)\b", RegexOptions.IgnoreCase)]
    private static partial Regex DaysOff();

    [GeneratedRegex(
        @"\d{1,4}[-/.]\d{1,2}[-/.]\d{2,4}|\d(st|nd|rd|th)?[ -](jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Date();
}
