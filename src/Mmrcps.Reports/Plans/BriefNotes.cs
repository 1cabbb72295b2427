using System.Text.RegularExpressions;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>Chooses the few notes that a brief has room for, for the report and the terminal alike.</summary>
internal static partial class BriefNotes
{
    private const int MostLeading = 3;

    /// <summary>
    /// Notes on the whole plan, such as that its limits are set aside, come before notes on single activities. One
    /// note is never held back alone, since saying so would take as much room.
    /// </summary>
    public static (List<string> Leading, List<string> HeldBack) Split(SolveResult result)
    {
        var notes = result.Notes.OrderBy(note => AboutSingleActivities().IsMatch(note)).ToList();
        return notes.Count > MostLeading + 1 ? (notes[..MostLeading], notes[MostLeading..]) : (notes, []);
    }

    // Such a note opens with a quoted id, with a count of more like it, or with a file's name and line.
    [GeneratedRegex(@"^('|There are [0-9,]+ more |.{0,256}?:[0-9]+: )")]
    private static partial Regex AboutSingleActivities();
}
