global using System.Collections.Immutable;
global using static System.FormattableString;
global using FlavourTensor = ContractionCompiler.Generator.Algebra.Combination<
    ContractionCompiler.Generator.Algebra.Sequence<ContractionCompiler.Generator.Wick.Slot>>;
global using Operator = ContractionCompiler.Generator.Algebra.Combination<
    ContractionCompiler.Generator.Algebra.Sequence<ContractionCompiler.Generator.Algebra.Bilinear>>;
global using Product = ContractionCompiler.Generator.Algebra.Sequence<ContractionCompiler.Generator.Algebra.Bilinear>;
global using SpinMatrix = ContractionCompiler.Generator.Algebra.Combination<
    ContractionCompiler.Generator.Symmetry.GammaProduct>;
global using Steps = ContractionCompiler.Generator.Algebra.Sequence<ContractionCompiler.Generator.Algebra.QuarkStep>;
global using StepSum = ContractionCompiler.Generator.Algebra.Combination<
    ContractionCompiler.Generator.Algebra.Sequence<ContractionCompiler.Generator.Algebra.QuarkStep>>;
