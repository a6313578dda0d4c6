import type { Generator } from 'trackgen'

export default { call: ['api = new RestApi(database)', 'api.$(url, payload)'] } satisfies Generator
