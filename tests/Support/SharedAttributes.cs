namespace GazeAnalysis.Tests.Support;

/// <summary>A fact that needs the public data in ../shared and is skipped without it.</summary>
internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Repository.HasShared ? null : "../shared is absent";
}

/// <summary>A theory that needs the public data in ../shared and is skipped without it.</summary>
internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Repository.HasShared ? null : "../shared is absent";
}
