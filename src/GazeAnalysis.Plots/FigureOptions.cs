namespace GazeAnalysis.Plots;

/// <summary>How a figure looks. A figure passes over the options that do not apply to it.</summary>
public sealed record FigureOptions
{
    /// <summary>
    /// The heading; by default the kind of figure. Empty leaves out the heading and the line under it, as for a paper.
    /// </summary>
    public string? Title { get; init; }

    /// <summary>
    /// The vertical axis of a time course, a pupil or latencies, such as a name with the tracker's unit.
    /// </summary>
    public string? YLabel { get; init; }

    /// <summary>The width, at 96 pixels to the inch. Lettering keeps its size.</summary>
    public int WidthPx
    {
        get;
        init => field = Require.InRange(value, 320, 4000);
    } = 900;

    /// <summary>The height; by default one that suits the figure.</summary>
    public int? HeightPx
    {
        get;
        init => field = Require.InRange(value, 240, 4000);
    }

    /// <summary>
    /// A PNG's resolution. At 96 it has the stated width and height, and at 192 twice as many pixels each way.
    /// </summary>
    public int Dpi
    {
        get;
        init => field = Require.InRange(value, 48, 1200);
    } = 192;

    /// <summary>Where a trace starts, on the signal's clock; by default at its first sample.</summary>
    public double? FromMs
    {
        get;
        init => field = Require.InRange(value, -1e15, 1e15);
    }

    /// <summary>Where a trace ends; by default at its last sample.</summary>
    public double? ToMs
    {
        get;
        init => field = Require.InRange(value, -1e15, 1e15);
    }

    /// <summary>
    /// The path of the stimulus picture (PNG, JPEG, WebP, BMP or GIF) to lay under a spatial figure. It needs a screen.
    /// </summary>
    public string? ImagePath { get; init; }

    /// <summary>
    /// Where the picture was shown, in pixels from the screen's top-left corner. By default a picture of the screen's
    /// shape fills it, and any other is centred pixel for pixel, or shrunk to fit if it is too large.
    /// </summary>
    public (double Left, double Top, double Width, double Height)? ImagePlacePx
    {
        get;
        init
        {
            if (value is { } place)
            {
                var (left, top, width, height) = place;
                bool isBox = double.IsFinite(left + top + width + height) && width > 0 && height > 0;
                if (!isBox)
                    throw new SettingException(nameof(ImagePlacePx), "needs a positive width and height.");
            }

            field = value;
        }
    }

    /// <summary>Areas of interest to outline on a spatial figure, in the input's units.</summary>
    public IReadOnlyList<AreaOfInterest> Areas { get; init; } = [];

    /// <summary>The SD of each fixation's Gaussian in a heatmap.</summary>
    public double SigmaDeg
    {
        get;
        init => field = Require.InRange(value, 0.01, 45);
    } = 1;

    /// <summary>What is shown, such as the recording and trial, for the line under the heading.</summary>
    internal string Subject { get; init; } = "";

    internal static FigureOptions Default { get; } = new();
}
