using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace GazeAnalysis;

/// <summary>
/// Fits a <see cref="Perceptron"/> by AdamW on the cross-entropy, with a rate that falls linearly to zero. Every
/// product of matrices is a <see cref="DenseLayer"/> at work, so the result does not depend on the vector width.
/// </summary>
internal sealed class PerceptronTrainer
{
    private const int Batch = 128;
    private const float TopRate = 0.004f;
    private const float WarmUpSteps = 200;
    private const int StepsPerReport = 100;

    /// <summary>
    /// Jitter is read from a random place in a table of this length, which is far quicker than drawing it.
    /// </summary>
    private const int JitterLength = 1 << 14;

    private readonly Examples _examples;
    private readonly SeededRandom _random;
    private readonly Layer[] _layers;
    private readonly float[] _mean;
    private readonly float[] _scale;
    private readonly float[] _jitter;
    private readonly FeatureTable _input = new();
    private readonly int[] _drawn = new int[Batch];

    private PerceptronTrainer(Examples examples, Recipe recipe, SeededRandom random)
    {
        _examples = examples;
        _random = random;
        int[] sizes = [examples.Features, .. recipe.Hidden, DenseLayer.OutputGroup];
        _layers = [.. sizes.Zip(sizes.Skip(1), (inputs, outputs) => new Layer(inputs, outputs, random))];
        _jitter = [.. Enumerable.Range(0, JitterLength).Select(_ => recipe.Jitter * (float)random.Normal())];
        _mean = new float[examples.Features];
        _scale = new float[examples.Features];
        int stride = 1 + examples.Count / 20_000;
        foreach (int feature in Enumerable.Range(0, examples.Features).Except(recipe.Ignored))
        {
            var values = Enumerable
                .Range(0, examples.Count / stride)
                .Select(i => (double)examples[i * stride][feature]);
            var (mean, sd) = values.Append(0).Append(0).MeanStandardDeviation();
            _mean[feature] = (float)mean;
            _scale[feature] = (float)(1 / (sd + 0.05));
        }
    }

    /// <summary>
    /// Draws each batch's cases at random, with replacement. With no cases, the first class always wins.
    /// </summary>
    public static Perceptron Fit(Examples examples, Recipe recipe, SeededRandom random)
    {
        if (examples.Count == 0)
            return new([new(new float[examples.Features * DenseLayer.OutputGroup], [1, 0, 0, 0])]);
        var trainer = new PerceptronTrainer(examples, recipe, random);
        for (int step = 0; step < recipe.Steps; step++)
        {
            float done = (float)step / recipe.Steps;
            if (step % StepsPerReport == 0)
                Work.Report(done);
            trainer.Step(TopRate * Math.Min((step + 1) / WarmUpSteps, 1 - done), recipe.Decay);
        }
        Work.Report(1);
        return trainer.Finish();
    }

    private void Step(float rate, float decay)
    {
        DrawBatch();
        FeatureTable InputOf(int layer) => layer == 0 ? _input : _layers[layer - 1].Output;
        for (int l = 0; l < _layers.Length; l++)
            _layers[l].Dense.Apply(InputOf(l), _layers[l].Output, rectify: l < _layers.Length - 1);
        WriteErrors(_layers[^1]);
        for (int l = _layers.Length - 1; l >= 0; l--)
        {
            if (l > 0)
                _layers[l].PassBack(_layers[l - 1]);
            _layers[l].Learn(InputOf(l), rate, decay);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawBatch()
    {
        _input.Reshape(_examples.Features, Batch);
        for (int i = 0; i < Batch; i++)
        {
            _drawn[i] = _random.Index(_examples.Count);
            _input.SetCase(i, _examples[_drawn[i]][.._examples.Features]);
        }
        for (int feature = 0; feature < _examples.Features; feature++)
        {
            var row = _input.Row(feature);
            var jitter = _jitter.AsSpan(_random.Index(JitterLength - Batch), Batch);
            for (int i = 0; i < Batch; i += Vector<float>.Count)
            {
                var standard = (new Vector<float>(row[i..]) - new Vector<float>(_mean[feature])) * _scale[feature];
                (standard + new Vector<float>(jitter[i..])).CopyTo(row[i..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteErrors(Layer last)
    {
        last.Error.Reshape(DenseLayer.OutputGroup, Batch);
        Span<float> odds = stackalloc float[_examples.Classes];
        for (int i = 0; i < Batch; i++)
        {
            var votes = _examples[_drawn[i]][_examples.Features..];
            float total = 0;
            float weight = 0;
            for (int c = 0; c < odds.Length; c++)
            {
                odds[c] = (float)Math.Exp(Math.Clamp(last.Output[c, i] - last.Output[0, i], -25, 25));
                total += odds[c];
                weight += votes[c];
            }
            for (int c = 0; c < odds.Length; c++)
                last.Error[c, i] = (weight * odds[c] / total - votes[c]) / Batch;
        }
    }

    /// <summary>Folds the standardisation of the features into the first layer.</summary>
    private Perceptron Finish()
    {
        var (weights, biases) = _layers[0].Dense;
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] *= _scale[i % _scale.Length];
            biases[i / _scale.Length] -= weights[i] * _mean[i % _scale.Length];
        }
        return new([.. _layers.Select(layer => layer.Dense)]);
    }

    private sealed class Layer(int inputs, int outputs, SeededRandom random)
    {
        private readonly DenseLayer _transposed = new(new float[inputs * outputs], new float[inputs]);
        private readonly DenseLayer _errors = new(new float[outputs * Batch], new float[outputs]);
        private readonly FeatureTable _cases = new();
        private readonly FeatureTable _gradient = new();
        private readonly FeatureTable _meanGradient = new();
        private readonly FeatureTable _meanSquare = new();

        public DenseLayer Dense { get; } =
            new(
                [.. Enumerable.Range(0, inputs * outputs).Select(_ => (float)(random.Normal() / Math.Sqrt(inputs)))],
                new float[outputs]
            );

        public FeatureTable Output { get; } = new();

        public FeatureTable Error { get; } = new();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void PassBack(Layer below)
        {
            for (int o = 0; o < outputs; o++)
            {
                for (int i = 0; i < inputs; i++)
                    _transposed.Weights[i * outputs + o] = Dense.Weights[o * inputs + i];
            }
            _transposed.Apply(Error, below.Error, rectify: false);
            for (int i = 0; i < inputs * Batch; i += Vector<float>.Count)
            {
                var isActive = Vector.GreaterThan<float>(new(below.Output.Cells[i..]), Vector<float>.Zero);
                (new Vector<float>(below.Error.Cells[i..]) & isActive).CopyTo(below.Error.Cells[i..]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Learn(FeatureTable input, float rate, float decay)
        {
            // The gradient is errors × inputs, with a constant input for the bias.
            _cases.Reshape(Batch, inputs + 1);
            for (int i = 0; i < inputs; i++)
                _cases.SetCase(i, input.Row(i));
            for (int b = 0; b < Batch; b++)
                _cases[b, inputs] = 1;
            Error.Cells[..(outputs * Batch)].CopyTo(_errors.Weights);
            _errors.Apply(_cases, _gradient, rectify: false);
            TurnGradientIntoSteps();
            for (int o = 0; o < outputs; o++)
            {
                var steps = _gradient.Row(o);
                var weights = Dense.Weights.AsSpan(o * inputs, inputs);
                for (int i = 0; i < weights.Length; i++)
                    weights[i] -= rate * (steps[i] + decay * weights[i]);
                Dense.Biases[o] -= rate * steps[inputs];
            }
        }

        /// <summary>Adam's step: the gradient's running mean over the root of its running mean square.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void TurnGradientIntoSteps()
        {
            _meanGradient.Reshape(outputs, inputs + 1);
            _meanSquare.Reshape(outputs, inputs + 1);
            for (int i = 0; i < outputs * _gradient.Stride; i += Vector<float>.Count)
            {
                // The small constants keep the moments of an idle unit from sinking into slow subnormal numbers.
                var gradient = new Vector<float>(_gradient.Cells[i..]);
                var mean = 0.9f * new Vector<float>(_meanGradient.Cells[i..]) + 0.1f * gradient + Vector.Create(1e-20f);
                var square = 0.99f * new Vector<float>(_meanSquare.Cells[i..]) + 0.01f * gradient * gradient;
                square += Vector.Create(1e-16f);
                mean.CopyTo(_meanGradient.Cells[i..]);
                square.CopyTo(_meanSquare.Cells[i..]);
                (mean / Vector.SquareRoot(square)).CopyTo(_gradient.Cells[i..]);
            }
        }
    }
}
