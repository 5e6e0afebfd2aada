import type { Context } from '../../model/context';
import { connectTo } from '../accounts';
import type { Meter } from '../meter';
import { compatible } from './compatible';
import { Model } from './model';
import type { Provider } from './provider';

/** Null if the account is not set up on this device. It makes no request. */
export async function providerFor(context: Context, account: 'anthropic' | 'compatible'): Promise<Provider | null> {
  const { smallModel: small, largeModel: large, compatibleModel, compatibleContext } = context.settings;
  const connection = await connectTo(context, account);
  if (!connection) return null;
  if (account === 'compatible') return compatible(connection, compatibleModel, compatibleContext);
  return (await import('./anthropic')).anthropic(
    connection,
    { small, large },
    context.settings.anthropicWorkspace.trim(),
  );
}

/** The model that the settings choose, or null if there is none. It makes no request. */
export async function openModel(context: Context, meter: Meter): Promise<Model | null> {
  const { modelService } = context.settings;
  const provider = modelService === 'none' ? null : await providerFor(context, modelService);
  return provider?.models.small ? new Model(context, provider, meter) : null;
}
