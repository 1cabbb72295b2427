using Mmrcps.Engine;

namespace Mmrcps.Testing;

internal static class Weeks
{
    /// <summary>
    /// A calendar whose usual week is such as "xxxxx..", and which does the opposite in some periods.
    /// </summary>
    public static Calendar Of(string usual, params IEnumerable<int> exceptions) => Calendar.Of(
        new(usual.Length, period => usual[period] == 'x'),
        exceptions.Order().Select(t => new Departure(t, t + 1, Works: usual[t % usual.Length] != 'x')));
}
