using Google.OrTools.Sat;
using Mmrcps.Engine;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Exact;

/// <summary>
/// The hire of one resource. Its peak is a capacity that has a price. For idle time each lot has a stay, and two blocks
/// take the lot's capacity away before it comes and after it leaves. Time may be mirrored, since that changes no stay's
/// length.
/// </summary>
internal sealed class HireModel
{
    private readonly ScheduleModel model;
    private readonly CpModel sat;
    private readonly Hire hire;
    private readonly int resource;
    private readonly long most, end;

    public HireModel(ScheduleModel model, int resource, Hire hire)
    {
        (this.model, sat, this.resource, this.hire) = (model, model.Sat, resource, hire);
        most = MostLots(model.Instance, resource);
        end = hire.Past.Select(stay => (long)stay.Span.Finish).Append(model.Time.End).Max();
    }

    private Calendar Calendar => model.Instance.Calendar;

    /// <summary>No schedule has more lots on site.</summary>
    public static long MostLots(Instance instance, int resource)
    {
        var (hire, demanded) = (instance.Hires[resource]!, 0L);
        for (var j = 0; j < instance.Count; j++)
        {
            demanded += instance.Modes[j].ToArray().Max(mode => mode.Needs.AmountOf(resource));
        }

        var units = hire.UnitsFor(Math.Min(demanded, instance.Resources[resource].Peak));
        return Math.Max(hire.PastUnits, units) / hire.Lot;
    }

    /// <summary>A variable that is at least the units that are mobilised.</summary>
    public IntVar Mobilised(long leastUnits)
    {
        var lots = sat.NewIntVar(Math.Min(leastUnits / hire.Lot, most), most, "");
        foreach (var part in model.Instance.Resources[resource].Parts)
        {
            model.AddUse(resource, part, lots * hire.Lot);
        }

        var mobilised = sat.NewIntVar(0, most * hire.Lot, "");
        sat.Add(mobilised >= (lots * hire.Lot) - hire.Free);
        return mobilised;
    }

    /// <summary>A variable that is at least the unit-periods that are idle.</summary>
    public IntVar Idle()
    {
        var stays = AddStays();
        foreach (var part in model.Instance.Resources[resource].Parts)
        {
            var cumulative = model.AddUse(resource, part, LinearExpr.Constant(most * hire.Lot));
            var (zero, last) = (sat.NewConstant(0), sat.NewConstant(part.Periods.Worked((int)end)));
            foreach (var (comes, leaves) in stays)
            {
                cumulative.AddDemand(Between(zero, model.Calendars.Worked(comes, part.Periods)), hire.Lot);
                cumulative.AddDemand(Between(model.Calendars.Worked(leaves, part.Periods), last), hire.Lot);
            }
        }

        var onSite = LinearExpr.Sum(stays.Select(
            stay => model.Calendars.Worked(stay.Leaves, Calendar) - model.Calendars.Worked(stay.Comes, Calendar)));
        var work = LinearExpr.Sum(model.UsersOf(resource).SelectMany(user => user.Options, WorkOf));
        var idle = sat.NewIntVar(0, (long)Math.Min((double)most * hire.Lot * end, long.MaxValue / 4), "");
        sat.Add(idle >= (onSite * hire.Lot) - work - (long)hire.PastWork);
        return idle;
    }

    private IntervalVar Between(IntVar from, IntVar until) =>
        sat.NewIntervalVar(from, sat.NewIntVar(0, end, ""), until, "");

    /// <summary>
    /// A stay for each lot. Each lies within the one before, and is empty if the lot is never needed.
    /// </summary>
    private List<(IntVar Comes, IntVar Leaves)> AddStays()
    {
        var stays = new List<(IntVar Comes, IntVar Leaves)>();
        var past = hire.Past.SelectMany(stay => Enumerable.Repeat(stay.Span, (int)(stay.Units / hire.Lot))).ToList();
        for (var lot = 0; lot < most; lot++)
        {
            var (comes, leaves) = lot < past.Count
                ? (sat.NewIntVar(0, past[lot].Start, ""), sat.NewIntVar(past[lot].Finish, end, ""))
                : (sat.NewIntVar(0, end, ""), sat.NewIntVar(0, end, ""));
            sat.Add(comes <= leaves);
            if (lot > 0)
            {
                sat.Add(comes >= stays[^1].Comes);
                sat.Add(leaves <= stays[^1].Leaves);
            }

            stays.Add((comes, leaves));
        }

        return stays;
    }

    /// <summary>At most the unit-periods that a mode works while the project does, and 0 unless it is chosen.</summary>
    private LinearExpr WorkOf(ActivityModel activity, ActivityModel.Option option)
    {
        var (mode, both) = (option.Mode, model.Calendars.InCommon(option.Mode.Calendar, Calendar));
        if (both == mode.Calendar || mode.UseOf(resource) == 0)
        {
            return option.Chosen * mode.UseOf(resource);
        }

        var periods = sat.NewIntVar(0, mode.Duration, "");
        sat.Add(periods <= option.Chosen * mode.Duration);
        sat.Add(periods <= activity.Worked(both, atFinish: true) - activity.Worked(both, atFinish: false));
        return periods * mode.Needs.AmountOf(resource);
    }
}
