using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>
/// The fields that count in a resource's units, which may be hundredths of a person. A sheet prices whole ones.
/// </summary>
internal static class ResourceFields
{
    /// <summary>Of a resource, or of a change to it.</summary>
    public static SheetField Capacity { get; } = Units("capacity") with { Paths = ["capacity", "in_percent"] };

    public static SheetField OnSite { get; } = Units("on_site", unset: 0);

    public static SheetField UnitCost { get; } = Price(
        "unit_cost",
        ReadUnitCost,
        (resource, whole, writer) => resource.Kind == ResourceKind.Nonrenewable ? whole : writer.Rate(whole) ?? 0.0)
        with
    { IsRate = true };

    public static SheetField MobilisationCost { get; } = Price(
        "mobilisation_cost",
        (resource, price, context) => Each(resource, context.Reader.Numbers.Money(price)),
        (_, whole, _) => whole == 0 ? null : whole);

    /// <summary>A rate, or a share of the unit cost.</summary>
    public static SheetField IdleCost { get; } =
        Price("idle_cost", ReadIdleCost, (_, whole, writer) => writer.Rate(whole)) with { IsRate = true };

    public static bool IsShare(Quantity price, SheetContext context) =>
        context.Probe.Numbers.Read(price).Unit is { IsPercent: true, Currency: null, Time: null };

    private static SheetField Units(string path, int? unset = null) => Fields.Of<int>(
        path,
        (row, entry, context) => context.Demands.Units(ResourceOf(row), entry, isCapacity: true),
        (units, row, _) => units == unset ? null : CellWriter.Units(ResourceOf(row), units));

    private static SheetField Price(
        string path, Func<Resource, Quantity, SheetContext, double> read,
        Func<Resource, double, CellWriter, object?> write) => Fields.Of<double>(
            path,
            (row, entry, context) => read(ResourceOf(row), entry, context),
            (price, row, writer) => write(ResourceOf(row), Whole(ResourceOf(row), price), writer));

    private static Resource ResourceOf(RowSubject row) => (Resource)(row.Owner ?? row.Message);

    private static double Each(Resource resource, double whole) => resource.InPercent ? whole / 100 : whole;

    private static double Whole(Resource resource, double each)
    {
        if (!resource.InPercent)
            return each;
        var tidy = NumberReader.Tidy(100 * each);
        return tidy / 100 == each ? tidy : 100 * each;
    }

    // One heading serves both kinds, but a budget's units are paid for once.
    private static double ReadUnitCost(Resource resource, Quantity price, SheetContext context) => Each(
        resource,
        resource.Kind == ResourceKind.Nonrenewable
            ? context.Reader.Numbers.Money(price with { Unit = price.Unit with { Per = null, PerOther = null } })
            : context.Reader.Times.MoneyRate(price));

    private static double ReadIdleCost(Resource resource, Quantity price, SheetContext context)
    {
        var numbers = context.Reader.Numbers;
        if (!IsShare(price, context))
            return Each(resource, context.Reader.Times.MoneyRate(price));
        if (resource.UnitCost > 0)
            return resource.UnitCost * (numbers.Read(price).Value / 100);
        return numbers.Fault(price.Cell, "is a share of the unit cost, but there is none. Give an amount.");
    }
}
