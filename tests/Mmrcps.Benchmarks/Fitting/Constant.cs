using System.Globalization;
using System.Reflection;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Benchmarks.Fitting;

/// <summary>One of the search's constants. Its position runs from 0 to 1 across its range, on a log scale.</summary>
internal sealed record Constant(PropertyInfo Property, FittedAttribute Range)
{
    public static List<Constant> For(Training kinds) =>
    [
        .. from property in typeof(Tuning).GetProperties()
           let range = property.GetCustomAttribute<FittedAttribute>()
           where range is not null && (range.On & kinds) != 0
           select new Constant(property, range),
    ];

    public double ValueIn(Tuning tuning) => Convert.ToDouble(Property.GetValue(tuning), CultureInfo.InvariantCulture);

    public double PositionIn(Tuning tuning) => Math.Log(ValueIn(tuning) / Range.Least, Range.Most / Range.Least);

    public Tuning At(double position, Tuning tuning)
    {
        var copy = tuning with { };
        var value = Range.Least * Math.Pow(Range.Most / Range.Least, Math.Clamp(position, 0, 1));
        Property.SetValue(copy, Convert.ChangeType(value, Property.PropertyType, CultureInfo.InvariantCulture));
        return copy;
    }
}
