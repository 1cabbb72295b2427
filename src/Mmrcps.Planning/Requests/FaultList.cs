using Mmrcps.Planning.Dates;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>
/// Gathers a request's faults. A check that fails returns a harmless value, so that reading goes on and finds the rest.
/// </summary>
/// <param name="cancellation">Every reader has the list, so it also carries what stops the reading.</param>
internal sealed class FaultList(CancellationToken cancellation = default)
{
    private List<Fault>? faults;
    private NearestMatch? nearest;

    public CancellationToken Cancellation => cancellation;

    /// <exception cref="InvalidRequestException">The list is full, and more reading would be wasted.</exception>
    public void Add(Place place, string message)
    {
        faults ??= [];
        if (faults.Count == Limits.Faults)
        {
            faults.Add(new($"{place}", $"Checking stopped here, after {Limits.Faults:N0} faults."));
            ThrowIfAny();
        }

        faults.Add(new($"{place}", message));
    }

    /// <summary>Whether a field has a fault already, or one whose name goes on from it, as a date's does.</summary>
    public bool Has(string path) =>
        faults?.Exists(fault => fault.Path.StartsWith(path, StringComparison.Ordinal)) == true;

    public void ThrowIfAny()
    {
        if (faults is not null)
        {
            throw new InvalidRequestException([.. faults]);
        }
    }

    public void Unknown(Place place, string kind, string id, IEnumerable<string> known) =>
        Add(place, id.Length == 0
            ? $"An id is needed here, to name the {kind}."
            : $"There is no {kind} {Wording.Quote(id)}.{Hint(id, known)}");

    /// <summary>A sentence that offers the nearest known id, or nothing.</summary>
    public string Hint(string id, IEnumerable<string> known) =>
        (nearest ??= new()).Find(id, known) is { } match ? $" Did you mean {Wording.Quote(match)}?" : "";

    public void UnknownValue<T>(Place place, T value)
        where T : struct, Enum => Add(place, $"{value:D} is not a known {typeof(T).Name}.");

    public int Whole(Place place, int value, int least = 0, int most = int.MaxValue)
    {
        if (value >= least && value <= most)
        {
            return value;
        }

        OutOfRange(place, value, least, most);
        return Math.Clamp(0, least, most);
    }

    public int Period(Place place, int value) => Whole(place, value, 0, Engine.Project.MaxPeriod);

    public double Number(Place place, double value, double most, double least = 0)
    {
        if (value >= least && value <= most)
        {
            return value;
        }

        OutOfRange(place, value, least, most);
        return 0;
    }

    public double Money(Place place, double value) => Number(place, value, Limits.Money);

    public DateOnly? Day(Place place, string text)
    {
        if (Moment.Parse(text) is { Minute: null, Day: var day })
        {
            return day;
        }

        var trouble = text.Length == 0 ? "A date is needed" : $"{Wording.Quote(text)} is not a date";
        Add(place, $"{trouble}. Write year, month and day, as in 2027-03-01.");
        return null;
    }

    public void Count(Place place, long count, int most, string things)
    {
        if (count > most)
        {
            Add(place, $"There are {count:N0} {things}, and the limit is {most:N0}.");
        }
    }

    public void Text(Place place, string text, int most)
    {
        // A character outside the basic plane takes two chars.
        if (text.Length > most)
        {
            Count(place, text.EnumerateRunes().Count(), most, "characters");
        }
    }

    private void OutOfRange(Place place, double value, double least, double most) => Add(place, value switch
    {
        _ when !double.IsFinite(value) => $"Must be a finite number, but is {value}.",
        _ when value > most => $"Must be at most {most:N0}, but is {Show(value)}.",
        _ when least == 0 => $"Must not be negative, but is {Show(value)}.",
        _ => $"Must be at least {least:N0}, but is {Show(value)}.",
    });

    private static string Show(double value) =>
        double.IsInteger(value) && Math.Abs(value) < 1e18 ? $"{(long)value:N0}" : $"{value}";
}
