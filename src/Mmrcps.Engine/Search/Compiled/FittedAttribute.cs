namespace Mmrcps.Engine.Search.Compiled;

/// <summary>The kinds of project that the constants are fitted on.</summary>
[Flags]
internal enum Training
{
    Costed = 1,

    /// <summary>Makespan, with a choice of modes.</summary>
    MultiMode = 2,

    /// <summary>Makespan, with none.</summary>
    SingleMode = 4,

    Annealing = Costed | MultiMode,
}

/// <summary>Marks a constant of <see cref="Tuning"/> for fitting, within a range that is above zero.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class FittedAttribute(Training on, double least, double most) : Attribute
{
    /// <summary>The kinds of project that it matters to.</summary>
    public Training On => on;

    public double Least => least;

    public double Most => most;
}
