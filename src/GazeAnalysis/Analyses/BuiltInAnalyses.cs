namespace GazeAnalysis;

/// <summary>Our own analyses, in the order of their tables and of the columns that they add.</summary>
internal static class BuiltInAnalyses
{
    public static Analysis[] For(AnalysisContext context) =>
        [
            new EventsAnalysis(),
            new PursuitAnalysis(context),
            new TrialsAnalysis(context),
            new EogAnalysis(),
            new ScanpathAnalysis(),
            new AreasAnalysis(context),
            new ReadingAnalysis(context),
            new SimilarityAnalysis(context),
            new RecurrenceAnalysis(context),
            new AreaLooksAnalysis(context),
            new WindowsAnalysis(context),
            new MessagesAnalysis(),
            new JoinAnalysis(context),
            new TraceAnalysis(isWanted: context.Settings.Report),
        ];
}
