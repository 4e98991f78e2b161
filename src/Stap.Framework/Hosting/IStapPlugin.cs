using Microsoft.Extensions.DependencyInjection;
using Stap.Hosting;

namespace Stap;

/// <summary>The entry point of a plugin assembly. The host creates each such class with its parameterless constructor.</summary>
public interface IStapPlugin
{
    /// <summary>
    /// Registers the plugin's components with <see cref="ComponentRegistration"/>, and any services that their
    /// constructors ask for. Each plugin has its own collection.
    /// </summary>
    void Register(IServiceCollection services);
}

/// <summary>Registers named components.</summary>
public static class ComponentRegistration
{
    /// <summary>Registers a component that has no options.</summary>
    /// <param name="services">The plugin's services.</param>
    /// <param name="name">Its name in experiment files: lower-case letters, digits and hyphens.</param>
    /// <param name="summary">One sentence for <c>stap list</c>.</param>
    public static IServiceCollection AddComponent<TContract, TComponent>(
        this IServiceCollection services,
        string name,
        string summary
    )
        where TContract : class
        where TComponent : class, TContract => services.AddComponent<TContract, TComponent, NoOptions>(name, summary);

    /// <summary>
    /// Registers a component whose constructor takes an options record. Each settable property of the record is a key,
    /// in kebab case, and its initial value is the default. <c>[Description]</c> and <c>[Range]</c> document and check
    /// it, and <c>IValidatableObject</c> checks keys together. A property may be a number, a switch, a string, an
    /// enum, a <see cref="Part{TContract}"/>, another record, or a list of these.
    /// </summary>
    /// <param name="services">The plugin's services.</param>
    /// <param name="name">Its name in experiment files: lower-case letters, digits and hyphens.</param>
    /// <param name="summary">One sentence for <c>stap list</c>.</param>
    public static IServiceCollection AddComponent<TContract, TComponent, TOptions>(
        this IServiceCollection services,
        string name,
        string summary
    )
        where TContract : class
        where TComponent : class, TContract
        where TOptions : class =>
        services.AddSingleton(
            new Registration(typeof(TContract), typeof(TComponent), typeof(TOptions), name, summary, (binder, settings) =>
                binder.Component<TContract>(settings, "")
            )
        );
}
