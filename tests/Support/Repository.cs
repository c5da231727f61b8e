namespace GazeAnalysis.Tests.Support;

/// <summary>Paths in the checkout, and in the optional folder of public data beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static bool HasShared => Directory.Exists(Shared("labelled"));

    public static string File(string path) => Path.Combine(Root, path);

    public static string Shared(string path) => Path.GetFullPath(Path.Combine(Root, "..", "shared", path));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "GazeAnalysis.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        return folder.FullName;
    }
}
