using System.Collections.Immutable;

namespace Mmrcps.Engine;

/// <summary>
/// The prices of having a renewable resource on site. Each unit comes once, for the first period that needs it, and
/// leaves once, after the last.
/// </summary>
/// <param name="MobilisationCost">For each unit that comes.</param>
/// <param name="IdleCost">For each unit that is on site and unused, in each of the project's working periods.</param>
internal sealed record Hire(double MobilisationCost, double IdleCost)
{
    /// <summary>
    /// Units come in multiples of this, so that a resource which counts hundredths of a person is hired in whole
    /// people.
    /// </summary>
    public int Lot { get; init; } = 1;

    /// <summary>The units that cost nothing to mobilise, because they are there already.</summary>
    public long Free { get; init; }

    /// <summary>The stays that have begun, as far as the status date.</summary>
    public ImmutableArray<Stay> Past { get; init; } = [];

    /// <summary>The unit-periods of work that were done during the past stays.</summary>
    public double PastWork { get; init; }

    public long PastUnits => Past.Sum(stay => stay.Units);

    /// <summary>The units that must be on site for a level of use: that level, rounded up to whole lots.</summary>
    public long UnitsFor(long use) => (use + Lot - 1) / Lot * Lot;

    public double MobilisationOf(long units) => MobilisationCost * Math.Max(0, units - Free);
}

/// <summary>Units that come together and leave together. In a list, each lies within the one before it.</summary>
internal readonly record struct Stay(long Units, Interval Span);

/// <summary>An amount that is used in the periods of a span that a calendar works.</summary>
internal readonly record struct Booking(int Amount, Calendar Calendar, Interval Span);

/// <summary>What hiring one resource comes to.</summary>
/// <param name="Hire">Its prices.</param>
/// <param name="Stays">In the order in which their units come.</param>
/// <param name="Idle">The unit-periods that are on site and unused.</param>
internal sealed record Hiring(Hire Hire, ImmutableArray<Stay> Stays, double Idle)
{
    public long Units => Stays.Sum(stay => stay.Units);

    public double MobilisationCost => Hire.MobilisationOf(Units);

    public double IdleCost => Hire.IdleCost * Idle;

    public double Cost => MobilisationCost + IdleCost;

    /// <summary>How many are on site from each time at which that changes, in order.</summary>
    public IEnumerable<(int From, long Units)> Steps()
    {
        var units = 0L;
        return Stays.SelectMany(stay => ((int Time, long Change)[])
                [(stay.Span.Start, stay.Units), (stay.Span.Finish, -stay.Units)])
            .GroupBy(one => one.Time).OrderBy(same => same.Key).ToList()
            .ConvertAll(same => (same.Key, units += same.Sum(one => one.Change)));
    }
}
