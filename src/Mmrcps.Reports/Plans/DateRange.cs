using Mmrcps.Engine;
using Mmrcps.Planning.Dates;
using Mmrcps.Reports.Drawing;

namespace Mmrcps.Reports.Plans;

/// <summary>When work begins and ends, in words. Without dates, its periods stand in.</summary>
internal sealed class DateRange(Interval periods, Moment? first, Moment? last)
{
    public string First => Captions.When(first, periods.Start);

    public string Last => Captions.When(last, periods.Finish);

    public void Deconstruct(out string from, out string until) => (from, until) = (First, Last);

    /// <summary>Without times of day, unless it all falls on one.</summary>
    public DateRange InDays =>
        first?.Day < last?.Day ? new(periods, new(first.Value.Day), new(last.Value.Day)) : this;

    /// <summary>Both, such as "8 Mar to 2 Apr 2027", or one if they are the same.</summary>
    public override string ToString() => First == Last
        ? Last
        : $"{Captions.When(first, periods.Start, withYear: first?.Day.Year != last?.Day.Year)} to {Last}";
}
