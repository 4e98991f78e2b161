using Microsoft.Extensions.DependencyInjection;
using Stap.Settings;

namespace Stap.Hosting;

internal sealed record NoOptions;

/// <summary>What a plugin says of a component. The binder is made where the contract is still a type argument.</summary>
internal sealed record Registration(
    Type Contract,
    Type Implementation,
    Type OptionsType,
    string Name,
    string Summary,
    Func<OptionsBinder, Setting, Part> Bind
);

/// <summary>A registered component, and the means to create it.</summary>
internal sealed class ComponentInfo(Registration registration, PluginInfo plugin, IServiceProvider services)
{
    /// <summary>The contracts that can be registered, in the order of listing, with their names for users.</summary>
    public static readonly IReadOnlyList<(Type Contract, string Kind)> Kinds =
    [
        (typeof(IStapFilter), "algorithm"),
        (typeof(IDomainSelector), "domain"),
        (typeof(IDictionaryBuilder), "dictionary"),
        (typeof(ISparseSolver), "solver"),
        (typeof(IClutterRankEstimator), "rank estimator"),
        (typeof(IWeightRule), "weight rule"),
        (typeof(IArrayGeometry), "array"),
        (typeof(IClutterModel), "clutter model"),
        (typeof(IMetric), "metric"),
    ];

    public Type Contract => registration.Contract;

    public Type Implementation => registration.Implementation;

    public string Kind => KindOf(Contract);

    public string Name => registration.Name;

    public string Summary => registration.Summary;

    public Type OptionsType => registration.OptionsType;

    public PluginInfo Plugin => plugin;

    public static string KindOf(Type contract) => Kinds.FirstOrDefault(kind => kind.Contract == contract).Kind ?? contract.Name;

    public Part Bind(OptionsBinder binder, Setting settings) => registration.Bind(binder, settings);

    public object Create(object options) =>
        ActivatorUtilities.CreateInstance(services, registration.Implementation, options is NoOptions ? [] : [options]);
}
