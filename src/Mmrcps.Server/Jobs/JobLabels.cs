using System.Buffers;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Text;

namespace Mmrcps.Server.Jobs;

/// <summary>What a job's labels may be, and how a list is filtered by them.</summary>
internal static class JobLabels
{
    public const int MaxCount = 16;

    private const int MaxLength = 63;

    private static readonly SearchValues<char> KeyCharacters =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./");

    public static void Check(IDictionary<string, string> labels, FaultList faults)
    {
        faults.Count(new("labels"), labels.Count, MaxCount, "labels");
        foreach (var (key, value) in labels.Take(MaxCount))
            Check(new("labels"), key, value, faults);
    }

    /// <summary>Reads terms of the form <c>key=value</c> or <c>key</c>. A job must match them all.</summary>
    public static Func<JobRecord, bool> Filter(IList<string> terms, FaultList faults)
    {
        faults.Count(new("labels"), terms.Count, MaxCount, "labels");
        var wanted = terms.Take(MaxCount).Select(term => term.Split('=', 2))
            .Select(pair => (Key: pair[0], Value: pair.ElementAtOrDefault(1))).ToList();
        foreach (var (i, (key, value)) in wanted.Index())
            Check(new("labels[{0}]", i), key, value ?? "", faults);

        return record => wanted.TrueForAll(label =>
            record.Labels?.GetValueOrDefault(label.Key) is { } value && (label.Value is null || value == label.Value));
    }

    private static void Check(Place place, string key, string value, FaultList faults)
    {
        if (key.Length is 0 or > MaxLength || key.AsSpan().ContainsAnyExcept(KeyCharacters))
        {
            faults.Add(
                place, $"{Wording.Quote(key)} is not a key. Use 1 to {MaxLength} letters, digits, _, -, . and /.");
            return;
        }

        faults.Count(place, value.EnumerateRunes().Count(), MaxLength, $"characters in the value of '{key}'");
    }
}
