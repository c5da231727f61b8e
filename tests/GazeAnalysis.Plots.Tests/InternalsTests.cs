using Mono.Cecil;

namespace GazeAnalysis.Plots.Tests;

/// <summary>
/// The figures stand on the core's public API, but for a few parts that are not worth a lasting promise.
/// </summary>
public class InternalsTests
{
    private static readonly string[] Allowed =
    [
        // A trial with what its tables are made of: its areas, its transitions and each event's K.
        "TrialMetrics",
        "StudyResult.Metrics",
        "StudyResult.RowsOf",
        // The thinned signal that a run stores for the report.
        "Trace",
        "TraceAnalysis",
        // The report keeps to the run's cores and heeds its cancellation.
        "Cores",
        // The options of figures are checked as settings are.
        "Require",
        // The methods paragraph states it.
        "SavitzkyGolayFilter.MinTaps",
    ];

    [Fact]
    public void Plots_UsesOnlyTheListedInternalsOfTheCore()
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        using var plots = ModuleDefinition.ReadModule(
            typeof(Figure).Assembly.Location,
            new() { AssemblyResolver = resolver }
        );

        var types = plots.GetTypeReferences().Where(IsOfCore).Where(type => !IsPublic(type.Resolve()));
        var members = plots
            .GetMemberReferences()
            .Where(member => IsOfCore(member.DeclaringType) && IsPublic(member.DeclaringType.Resolve()))
            .Where(member =>
                member.Resolve()
                    is MethodDefinition { IsPublic: false, IsFamily: false }
                        or FieldDefinition { IsPublic: false }
            );
        var used = types.Select(OuterName).Concat(members.Select(NameOf)).Distinct();

        Assert.Equal("", string.Join(", ", used.Except(Allowed)));
        Assert.Equal("", string.Join(", ", Allowed.Except(used)));
    }

    private static bool IsOfCore(TypeReference type) => type.Scope?.Name == nameof(GazeAnalysis);

    private static bool IsPublic(TypeDefinition type) =>
        type.IsPublic || (type.IsNestedPublic && IsPublic(type.DeclaringType));

    private static string OuterName(TypeReference type) =>
        type.DeclaringType is { } outer ? OuterName(outer) : type.Name.Split('`')[0];

    private static string NameOf(MemberReference member) =>
        $"{OuterName(member.DeclaringType)}.{member.Name.Replace("get_", "")}";
}
