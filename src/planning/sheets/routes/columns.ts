// What the columns of a sheet of routes can mean. Where two could take one header, the earlier does.
import { textOf } from '../cells/words.ts';
import { KINDS, type Kind } from '../columns/kinds.ts';
import type { Columns } from '../columns/layout.ts';
import { anyOf, both } from '../columns/vocabulary.ts';
import type { Cell } from '../grid/cell.ts';
import { typeOf } from '../orders/order-type.ts';

/** 2.5 is a place too: that is how a stop is put between two others. */
export function placeOf(cell: Cell): number | undefined {
  const text = textOf(cell).normalize('NFKC').replace(/^[#']/, '').replace(',', '.');
  return /^\d+(\.\d*)?(e[+-]?\d\d?)?$/i.test(text) ? Number(text) : undefined;
}

const PLACES: Kind = { plural: 'numbers', fits: (cell) => placeOf(cell) !== undefined };
const ACTIONS: Kind = { plural: 'pickup or delivery', fits: (cell) => typeOf(cell) !== undefined };

const NUMBERED = anyOf('id, no, nr, num, number, ref, reference, code, name');
const DETAIL = anyOf('type, class, size, capacity, cost, time, date, count, weight, km, status');

export type RouteColumn = 'vehicle' | 'stop' | 'order' | 'trip' | 'action' | 'date';

export const ROUTE_COLUMNS: Columns<RouteColumn> = {
  vehicle: {
    holds: KINDS.text,
    synonyms:
      'vehicleid vehiclename vehicleno vehiclenumber van vanid vanno vannumber truck truckid truckno trucknumber lorry car registration reg plate fahrzeug lkw voertuig wagen vehicule camion veiculo viatura vehiculo veicolo pojazd driver drivername driverid courier fahrer chauffeur motorista conductor autista route routeid routename routeno routenumber round run tour tournee rota ruta',
    like: [
      both(anyOf('vehicle, van, truck, lorry'), anyOf('assigned, planned, id, no, nr, name, reg*')),
      both(anyOf('driver, route'), anyOf('assigned, planned, id, no, nr, name')),
    ],
    unlike: DETAIL,
  },
  stop: {
    holds: PLACES,
    common: true,
    synonyms:
      'sequence seq sequenceno sequencenumber seqno stopsequence stopseq stopno stopnr stopnumber stoporder routeorder visitorder deliveryorder droporder drop dropno dropnumber position pos step reihenfolge stopp volgorde ordre arret sequencia secuencia parada paragem sequenza',
    like: [anyOf('sequence, seq')],
  },
  order: {
    holds: KINDS.text,
    synonyms:
      'orderid orderno ordernr ordernumber orderref orderreference id reference ref job jobid jobno jobnumber shipment shipmentid consignment deliveryid deliveryno stopid auftrag auftragsnummer auftragsnr bestellnummer ordernummer commande pedido encomenda ordine customerid customerno customer stop',
    like: [both(anyOf('orders?, job, shipment, consignment, delivery, tracking'), NUMBERED)],
    unlike: DETAIL,
  },
  trip: {
    holds: PLACES,
    synonyms: 'tripno tripnr tripnumber wave fahrt rit voyage viagem viaje',
  },
  action: {
    holds: ACTIONS,
    common: true,
    synonyms: 'type stoptype activity task pickupdelivery pickupordelivery',
  },
  date: {
    holds: KINDS.date,
    common: true,
    synonyms: 'deliverydate routedate day datum data fecha',
  },
};
