using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>The fields that count in a resource's units, which may be hundredths of a person.</summary>
internal static class ResourceFields
{
    /// <summary>Of a resource, or of a change to it.</summary>
    public static SheetField Capacity { get; } = Units() with { Paths = ["capacity", "in_percent"] };

    public static SheetField UnitCost { get; } =
        Fields.On<Resource>("unit_cost", ReadUnitCost, WriteUnitCost) with { IsRate = true };

    private static SheetField Units() => Fields.Of<int>(
        "capacity",
        (row, entry, context) => context.Demands.Units(ResourceOf(row), entry, isCapacity: true),
        (units, row, _) => CellWriter.Units(ResourceOf(row), units));

    private static Resource ResourceOf(RowSubject row) => (Resource)(row.Owner ?? row.Message);

    private static void ReadUnitCost(Resource resource, Quantity price, SheetContext context)
    {
        // One heading serves both kinds, but a budget's units are paid for once.
        var each = resource.Kind == ResourceKind.Nonrenewable
            ? context.Reader.Numbers.Money(price with { Unit = price.Unit with { Per = null, PerOther = null } })
            : context.Reader.Times.MoneyRate(price);
        resource.UnitCost = resource.InPercent ? each / 100 : each;
    }

    private static object WriteUnitCost(Resource resource, CellWriter writer)
    {
        var whole = !resource.InPercent ? resource.UnitCost
            : NumberReader.Tidy(100 * resource.UnitCost) is var tidy && tidy / 100 == resource.UnitCost ? tidy
            : 100 * resource.UnitCost;
        return resource.Kind == ResourceKind.Nonrenewable ? whole : writer.Rate(whole) ?? 0.0;
    }
}
