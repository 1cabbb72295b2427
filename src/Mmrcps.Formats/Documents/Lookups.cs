namespace Mmrcps.Formats.Documents;

internal static class Lookups
{
    /// <summary>Indexes items by a key. A faulty file may repeat a key, and then the first item is kept.</summary>
    public static Dictionary<string, T> FirstBy<T>(this IEnumerable<T> items, Func<T, string> keyOf) =>
        items.DistinctBy(keyOf).ToDictionary(keyOf);
}
