using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Assembly = System.Reflection.Assembly;

namespace Mmrcps.Architecture.Tests;

public sealed class DependencyTests
{
    private static readonly string[] Projects =
        ["Mmrcps.Text", "Mmrcps.Engine", "Mmrcps.Exact", "Mmrcps.Planning", "Mmrcps.Formats", "Mmrcps.Reports",
        "Mmrcps.Client", "Mmrcps.Server", "mmrcps"];

    private static readonly IType[] Types =
    [
        .. new ArchLoader().LoadAssemblies([.. Projects.Select(Assembly.Load)]).Build().Types
            .Where(type => type.FullName.StartsWith("Mmrcps.", StringComparison.Ordinal)),
    ];

    /// <summary>The engine's folders. Each may use only those before it. The first is the model.</summary>
    private static readonly string[] EngineLayers =
    [
        "", "Checking", "Primitives", "Instances", "Bounds", "Generation", "Rules", "Crashing", "Levelling", "Search",
        "Unscheduling", "Retiming", "Replanning", "Diagnosis", "Simulation", "Solving", "Tradeoff", "Confidence",
    ];

    [Fact]
    public void The_engines_folders_use_only_those_below_them()
    {
        static int Layer(string folder) =>
            EngineLayers.IndexOf(folder.Split('.').ElementAtOrDefault(2) ?? "") is >= 0 and var layer
                ? layer
                : throw new InvalidOperationException($"Give {folder} a place among the layers.");

        var uses = Uses("Mmrcps.Engine");

        Assert.NotEmpty(uses);
        Assert.DoesNotContain(uses, use => Layer(use.To) > Layer(use.From));
    }

    [Theory]
    [InlineData("Mmrcps.Engine")]
    [InlineData("Mmrcps.Planning")]
    [InlineData("Mmrcps.Formats")]
    [InlineData("Mmrcps.Reports")]
    [InlineData("Mmrcps.Server")]
    [InlineData("Mmrcps.Cli")]
    public void Folders_depend_one_way(string project)
    {
        var uses = Uses(project);
        Assert.NotEmpty(uses);

        // What is left, once every folder that uses no other has been taken away in turn, lies on or above a cycle.
        while (uses.RemoveAll(use => !uses.Exists(next => next.From == use.To)) > 0)
        {
        }

        Assert.True(uses.Count == 0, string.Join('\n', uses));
    }

    [Fact]
    public void The_methods_read_only_the_instance()
    {
        string[] stated = ["Project", "Activity", "Mode", "Link", "Resource", "Partner", "Pricing"];
        string[] methods =
            ["Bounds", "Generation", "Rules", "Crashing", "Levelling", "Search", "Replanning", "Simulation"];
        var uses = (
            from type in Types
            where type.Namespace.FullName.Split('.') is [_, "Exact"] ||
                (type.Namespace.FullName.Split('.') is [_, "Engine", var folder, ..] && methods.Contains(folder))
            from used in type.Dependencies.Select(dependency => dependency.Target)
            where used.Namespace?.FullName == "Mmrcps.Engine"
            select (Method: type.Name, Used: used.Name)).Distinct().ToList();

        Assert.NotEmpty(uses);
        Assert.DoesNotContain(uses, use => stated.Contains(use.Used));
    }

    [Fact]
    public void A_name_means_one_type() => Assert.Empty(Types
        .Where(type => !type.IsNested && !type.IsCompilerGenerated)
        .GroupBy(type => type.Name).Where(namesakes => namesakes.Count() > 1).Select(namesakes => namesakes.Key));

    /// <summary>Each use of one folder by another, with an example.</summary>
    private static List<(string From, string To, string Example)> Uses(string project) =>
    [
        .. (from type in Types
            from used in type.Dependencies.Select(dependency => dependency.Target)
            let use =
                (From: type.Namespace.FullName, To: used.Namespace?.FullName ?? "", $"{type.Name} uses {used.Name}")
            where use.From != use.To && use.From.StartsWith(project, StringComparison.Ordinal) &&
                use.To.StartsWith(project, StringComparison.Ordinal)
            select use).DistinctBy(use => (use.From, use.To)),
    ];
}
