using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Evaluation;

/// <summary>A flavour, with a sum of runs of steps applied to it.</summary>
internal class QuarkFieldValue(Flavour flavour, StepSum steps) : Value
{
    public Flavour Flavour => flavour;

    public StepSum Steps => steps;

    public override string Description => "a quark field";
}

/// <summary>A flavour, which is the quark field with no steps.</summary>
internal sealed class FlavourValue(Flavour flavour) : QuarkFieldValue(flavour, QuarkFields.Plain)
{
    public override string Description => "a flavour";
}

internal sealed class LinksValue(Stout links) : Value
{
    public Stout Links => links;

    public override string Description => "links";
}
