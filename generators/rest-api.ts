import type { Generator } from 'trackgen'

export default {
  call: ['api = new RestApi(database)', 'api.$(url, payload)'],
  languages: {
    java: {
      types: {
        database: 'Map<String, Object>',
        payload: 'Map<String, Object>',
        expected: 'Map<String, Object>',
      },
    },
  },
} satisfies Generator
