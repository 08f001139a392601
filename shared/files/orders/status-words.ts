// What ERP systems write of a row that is not an open order. Case, accents, spaces and punctuation do not count, and
// only a whole cell does: "Partly shipped" is not "Shipped".

/** These end an order in any column that has "status" in its header, such as that of its payment. */
export const CANCELLED =
  'cancelled, canceled, cancel, canc, cncl, void, voided, refunded, deleted, storniert, abgebrochen, gelöscht, annulé, annulée, ' +
  'cancelado, cancelada, anulado, annullato, geannuleerd';

/** These end an order only in a column that is about the order, its line or its delivery. */
export const FINISHED =
  'closed, clsd, shipped in full, delivered in full, complete, completed, done, finished, shipped, delivered, fulfilled, dispatched, despatched, fully shipped, ' +
  'fully delivered, completely shipped, completely delivered, completely processed, fully processed, shipped complete, ' +
  'invoiced, billed, fully billed, fully invoiced, pending billing, to bill, rejected, fully rejected, returned, restocked, ' +
  'expired, lost, archived, geschlossen, abgeschlossen, erledigt, geliefert, ausgeliefert, vollständig geliefert, ' +
  'komplett geliefert, versendet, versandt, fakturiert, abgesagt, fermé, fermée, clôturé, clôturée, terminé, terminée, ' +
  'soldé, soldée, livré, livrée, entièrement livré, expédié, expédiée, facturé, facturée, cerrado, cerrada, completado, ' +
  'entregado, entregada, enviado, facturado, chiuso, evaso, consegnato, spedito, fatturato, fechado, concluído, entregue, ' +
  'faturado, gesloten, afgesloten, voltooid, geleverd, verzonden, gefactureerd';

/** Documents and lines that are no orders for goods. */
export const NO_ORDER =
  'quote, quotation, quotation sent, estimate, angebot, angebot gesendet, devis, devis envoyé, presupuesto, preventivo, ' +
  'offerte, invoice, credit memo, credit note, return, return order, blanket order, rechnung, gutschrift, reklamation, ' +
  'rahmenauftrag, avoir, comment, g/l account, charge (item), resource, sachkonto';

/** Any other word is planned too, but named in a warning. */
export const OPEN =
  'open, new, active, released, confirmed, approved, sales order, sale, pending, processing, in progress, in process, ' +
  'partial, partly shipped, partially shipped, partly delivered, partially delivered, partially fulfilled, unfulfilled, ' +
  'unshipped, not shipped, not delivered, pending fulfillment, to deliver, to deliver and bill, backorder, open order, ' +
  'offen, freigegeben, bestätigt, in bearbeitung, teilgeliefert, ouvert, ouverte, confirmé, en cours, abierto, pendiente, ' +
  'confirmado, aperto, aberto';

export const STATUS_HEADERS =
  'status, state, order status, order state, sales order status, so status, document status, doc status, overall status, ' +
  'line status, row status, item status, delivery status, overall delivery status, shipping status, shipment status, ' +
  'despatch status, fulfillment status, fulfilment status, lineitem fulfillment status, gbstk, gbsta, lfsta, ' +
  'auftragsstatus, belegstatus, gesamtstatus, lieferstatus, positionsstatus, statut, état, statut de la commande, ' +
  'statut de livraison, estado, estado del pedido, estado de entrega, stato, stato ordine, situação, orderstatus';

export const TYPE_HEADERS = 'type, document type, transaction type, line type, art, belegart';

/** Columns that end an order by saying yes, or by giving a date or a reason. */
export const FLAG_HEADERS =
  'cancelled, canceled, is cancelled, cancelled at, canceled at, cancelled on, closed, is closed, line closed, ' +
  'manually closed, is manually closed, completed, completely shipped, fully shipped, delivery completed, shipped, delivered, ' +
  'reason for rejection, rejection reason, abgru, absagegrund, storniert, erledigt, geschlossen, komplett geliefert, ' +
  'motif de refus, annulé, soldé, cancelado';

export const YES = 'yes, y, true, t, x, 1, ja, j, wahr, oui, vrai, sí, sim';
export const NO = 'no, n, false, f, 0, 00, nein, falsch, non, faux, não, nee, none';
