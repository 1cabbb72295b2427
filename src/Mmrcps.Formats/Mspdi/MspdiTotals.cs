using System.Xml.Linq;
using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Export;

namespace Mmrcps.Formats.Mspdi;

/// <summary>Keeps the work and the cost of each task, summary and resource equal to the sum of their parts.</summary>
internal sealed class MspdiTotals
{
    // For each task and resource: how much more is done, and how much more is left.
    private readonly Dictionary<object, (Effort Done, Effort Left)> changes = [];

    public MspdiTotals(PlanRevision revision)
    {
        foreach (var task in revision.Removed)
            Count(task, task.Assignments, task.Expenses, ShareDone(task.HasFinished, task.Worked, task.Remaining), -1);
        var isReshaped = revision.Edits.HasFlag(PlanEdits.Outline);
        foreach (var revised in revision.Tasks.Values.Where(revised => isReshaped || revised.IsChanged))
        {
            var task = revised.Task;
            Count(task, task.Assignments, task.Expenses, ShareDone(task.HasFinished, task.Worked, task.Remaining), -1);
            var done = ShareDone(revised.HasFinished, revised.Worked, revised.Remaining);
            Count(task, revised.Assignments, task.Expenses + revised.ExtraCost, done, 1);
        }
    }

    /// <summary>Sets a record's totals. Work is in hours.</summary>
    public static void Set(XElement record, Effort done, Effort left, bool setsWork = true, bool setsCost = true)
    {
        var hasBegun = done != default || record.Get("ActualWork") + record.Get("ActualCost") != "";
        if (setsWork)
        {
            var (work, overtime) = (done.Work + left.Work, MspdiXml.Minutes(record.Get("OvertimeWork")) / 60 ?? 0);
            record.Set("Work", Hours(work)).Set("RemainingWork", Hours(left.Work))
                .Update(Hours(work - overtime), "RegularWork");
            if (hasBegun)
                record.Set("ActualWork", Hours(done.Work));
            if (hasBegun && work > 0)
                record.Set("PercentWorkComplete", (int)(100 * Math.Clamp(done.Work / work, 0, 1) + 1e-6));
        }

        if (!setsCost)
            return;
        record.Set("Cost", 100 * (done.Cost + left.Cost)).Set("RemainingCost", 100 * left.Cost);
        if (hasBegun)
            record.Set("ActualCost", 100 * done.Cost);

        static string Hours(double hours) => MspdiXml.Length(60 * Math.Max(0, hours));
    }

    /// <summary>Brings a record's totals up to date. A total that the file does not keep is not added.</summary>
    /// <param name="record">The record of a task or a resource.</param>
    /// <param name="owner">That task or resource.</param>
    /// <param name="isAdded">Whether the record is new.</param>
    public void Revise(XElement record, object owner, bool isAdded)
    {
        var (done, left) = changes.GetValueOrDefault(owner);
        var hasNewWork = Math.Abs(done.Work) + Math.Abs(left.Work) > 1e-6 && (isAdded || record.Get("Work") != "");
        var hasNewCost = Math.Abs(done.Cost) + Math.Abs(left.Cost) > 1e-6 && (isAdded || record.Get("Cost") != "");
        if (!hasNewWork && !hasNewCost)
            return;
        var (spent, whole) = (Read("ActualWork", "ActualCost"), Read("Work", "Cost"));
        Set(record, spent + done, whole + (spent * -1) + left, hasNewWork, hasNewCost);

        Effort Read(string work, string cost) =>
            new(MspdiXml.Minutes(record.Get(work)) / 60 ?? 0, MspdiFields.Number(record.Get(cost)) / 100);
    }

    private static double ShareDone(bool hasFinished, int worked, int remaining) =>
        hasFinished ? 1 : (double)worked / Math.Max(1, worked + remaining);

    // A sign of 1 adds a task to the totals. A sign of -1 takes it out of those of the summaries that it was in.
    private void Count(ToolTask task, List<ToolAssignment> assignments, double expenses, double shareDone, int sign)
    {
        var (done, left) = (new Effort(0, expenses * shareDone), new Effort(0, expenses * (1 - shareDone)));
        foreach (var one in assignments)
        {
            if (one.Resource is not null)
                Add(one.Resource, one.Done * sign, one.Left * sign);
            // The amount of a material is no part of a task's work.
            var isWork = one.Resource is { IsMaterial: false };
            done += isWork ? one.Done : one.Done with { Work = 0 };
            left += isWork ? one.Left : one.Left with { Work = 0 };
        }

        for (var owner = task; owner is not null;)
        {
            Add(owner, done * sign, left * sign);
            owner = sign < 0 && owner.Edits.HasFlag(TaskEdits.Parent) ? owner.FormerParent : owner.Parent;
        }
    }

    private void Add(object owner, Effort done, Effort left)
    {
        var sum = changes.GetValueOrDefault(owner);
        changes[owner] = (sum.Done + done, sum.Left + left);
    }
}
