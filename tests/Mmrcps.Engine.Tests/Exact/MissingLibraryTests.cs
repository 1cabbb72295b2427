using System.Reflection;
using System.Runtime.Loader;
using Mmrcps.Engine.Solving;
using Mmrcps.Exact;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Exact;

public sealed class MissingLibraryTests
{
    [Fact]
    public void Without_the_native_library_the_outcome_says_what_is_missing()
    {
        var solve = new WithoutNativeLibraries().LoadFromAssemblyPath(typeof(CpSat).Assembly.Location)
            .GetType(typeof(CpSat).FullName!)!.GetMethod(nameof(CpSat.Solve))!.CreateDelegate<ExactSolver>();
        var request = ExactAlone.Request(new RandomProject(8).Build(), new());

        Assert.All([1, 2], _ => Assert.Contains(
            "google-ortools-native could not be loaded", solve(request, TestContext.Current.CancellationToken)));
        Assert.Null(request.Incumbent.Schedule);
    }

    /// <summary>Holds a second copy of OR-Tools, for which the native library is not to be found.</summary>
    private sealed class WithoutNativeLibraries : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name) => name.Name == "Google.OrTools"
            ? LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, "Google.OrTools.dll"))
            : null;

        protected override nint LoadUnmanagedDll(string name) =>
            LoadUnmanagedDllFromPath(Path.Combine(AppContext.BaseDirectory, "absent", name));
    }
}
