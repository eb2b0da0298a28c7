namespace ContractionCompiler.Generator.Symmetry;

// The action on spin. The group itself is shared with the analysis.
internal sealed partial class Rotation
{
    private (int Sign, GammaProduct Image)[] Gammas =>
        field ??= [.. Enumerable.Range(0, 16).Select(gamma => Transform((GammaProduct)gamma))];

    /// <summary>b·γ → (Rb)·γ and γ4 → γ4.</summary>
    public (int Sign, GammaProduct Image) Apply(GammaProduct gamma) => Gammas[(int)gamma];

    private (int Sign, GammaProduct Image) Transform(GammaProduct gamma)
    {
        var (sign, image) = Clifford.Reduce(gamma.Directions().Select(mu => mu < 3 ? axes[mu] : mu));
        return (gamma.Directions().Where(mu => mu < 3).Aggregate(sign, (product, mu) => product * signs[mu]), image);
    }
}
