using Xunit;

namespace Mmrcps.Testing;

/// <summary>Finds the files and programs that tests need.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A path in the public data set, which is outside the repository. Skips the test without it.</summary>
    public static string Shared(string relative)
    {
        var folder = Environment.GetEnvironmentVariable("MMRCPS_SHARED") ?? PathOf("../shared");
        var path = Path.GetFullPath(Path.Combine(folder, relative));
        Assert.SkipUnless(Path.Exists(path), $"Needs {relative} under ../shared, or under MMRCPS_SHARED.");
        return path;
    }

    /// <summary>The full path of an installed program. Skips the test without it.</summary>
    public static string Program(string name)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin");
        var file = OperatingSystem.IsWindows() ? name + ".exe" : name;
        var path = folders.Select(folder => Path.Combine(folder, file)).FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"Needs {name} on the PATH.");
        return path!;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Mmrcps.Grpc.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}
